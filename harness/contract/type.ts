// A parameter's type: what it is to the other parameters, and what each stage does with it.
import type { Arg, Case } from '../case/case.js';
import type { Field, Scalar, View } from '../case/fields.js';
import type { Block, Frame, Kind, Operand } from '../case/frame.js';
import type { Outcome } from '../case/outcome.js';
import type { Contract, Parameter } from './contract.js';
import type { Draw } from './ingredients/draw.js';
import { anyRelation, type Relation } from './ingredients/relations.js';
import type { Traits } from './traits.js';

/** What a pointer argument points at, counted in the function's units (bytes, for most). */
export interface Region {
  /** From the pointer to the end of its buffer. */
  readonly size: number;
  /** Before the first NUL; `size` when there is none. */
  readonly length: number;
  at(index: number): number;
  /** The first index of a unit, or -1. */
  indexOf(unit: number): number;
}

/** @internal How the general generator relates a parameter to the others. */
export const enum Role {
  String,
  Bytes,
  Output,
  Count,
  Character,
  Integer,
  /** It stands alone: only its own type makes, checks and shrinks it. */
  Other,
}

declare const seenAs: unique symbol;

/** `Seen` is how `reads`, `writes` and `requires` see a value. */
export interface SeenAs<Seen> {
  readonly [seenAs]?: Seen;
}

/** One parameter of a contract. */
export interface Param<Seen = unknown> extends SeenAs<Seen> {
  /** @internal */
  readonly type: Type;
}

/** @internal */
export interface Type extends Facts, Behaviour {}

/** @internal */
interface Facts {
  /** How it is passed. */
  readonly kind: Kind;
  readonly role: Role;
  /** Its type in C; for a pointer into a buffer, that of what it points at. Text is `char` whatever its unit. */
  readonly c: string | undefined;
  /** The bytes in a unit of text, and what the address of every buffer of the call is a multiple of. */
  readonly unit: number;
  readonly alignment: number;
  readonly nullable: boolean;
  /** The function writes through it, though `writes` cannot say how far. */
  readonly written: boolean;
  /** It carries state from one call of a case to the next. */
  readonly stateful: boolean;
  /** The parameter that bounds how much is read, and the one whose byte stops the reading. */
  readonly bound: string | undefined;
  readonly until: string | undefined;
  /** In place of `bound`, a number. */
  readonly fixed: number;
  readonly relation: Relation;
  readonly huge: boolean;
  readonly min: number;
  readonly max: number;
  /** The same exactly, for an integer of 64 bits. */
  readonly range: readonly [bigint, bigint] | undefined;
  /** How a number of this type lies in memory; and for a pointer to a value, how that does. */
  readonly scalar: Scalar | undefined;
  readonly layout: Layout | undefined;
  /** The function does not read what it points at. */
  readonly fresh: boolean;
  /** Pieces of text that mean something to the function. */
  readonly tokens: readonly string[];
  /** The value that minimization aims for. */
  readonly simplest: number;
  /** A count that cuts the result short, in a function that returns the whole length. */
  readonly cutsShort: boolean;
  /** A slot through which each call stores a string of the length that it returns, with its capacity's parameter. */
  readonly stores: { readonly capacity?: string } | undefined;
  /** A format, which the variadic arguments follow. */
  readonly variadic: Variadic | undefined;
  /** Only its own traits count, and its bytes mean nothing one by one. */
  readonly structured: boolean;
}

/** @internal A field, with the type that makes and shrinks its values. */
export interface Member extends Field {
  readonly own: Type | undefined;
  /** Its offset in the oracle, where a pointer has 8 bytes. */
  readonly native: number;
}

/** @internal A value in memory, as a flat list. The sizes and alignments are the port's and the oracle's. */
export interface Layout {
  readonly members: readonly Member[];
  readonly size: readonly [number, number];
  readonly alignment: readonly [number, number];
}

/** @internal */
export interface Variadic {
  /** The function stores through them. */
  readonly areOutputs: boolean;
  /** Their types in C. */
  typesFor(format: string): string[];
}

/** @internal What the stages ask of a type, in their order. Each has a default, which is mostly to do nothing. */
interface Behaviour {
  /** Generating: its argument, once the texts are written; and its values in the exhaustive scope. */
  draw?(this: Parameter, draw: Draw, args: Operand[], contract: Contract): void;
  /** The same in parts: a number, given the length of the text; and a text, or false to leave it to chance. */
  pick?(draw: Draw, length: number): number | bigint;
  write?(draw: Draw, block: Block): boolean;
  choices?(this: Parameter, longest: number, contract: Contract): readonly (string | number)[];
  /** Checking: resizes what depends on the rest of the case, or is false; and completes "the function needs ...". */
  fit?(this: Parameter, frame: Frame, limit: number, tight: boolean): boolean;
  check?(this: Parameter, frame: Frame): string | undefined;
  /** Executing: for a callback, gives a test of one call: what is wrong with the arguments that the port passes it, after "the port". */
  passed?(args: readonly Operand[]): (a: number, b: number) => string | undefined;
  /** What `reads`, `writes` and `requires` see, where that is not the operand. */
  seen?(operand: Operand): unknown;
  /** Executing: why this machine or this port cannot be judged on the frame's case. */
  declines?(this: Parameter, frame: Frame, offers: (name: string) => boolean): string | undefined;
  /** The same argument for a C library in WebAssembly, which has its own layouts and numbers. */
  wasm32?: Wasm32;
  /** Comparing: the bytes at it of which a call promises nothing: always, or by the call's numbers and the right result. */
  blank?:
    | readonly Stretch[]
    | ((arg: (position: number) => number, result: number, errno: number) => readonly Stretch[]);
  /** Comparing: where else C promises less than exact bytes; and what a 32-bit `long` changes, or what forbids one. */
  open?(this: Parameter, subject: Case, expected: Outcome): OpenRegion[];
  narrow?(this: Parameter, args: Operand[]): Narrowing | string;
  /** Shrinking: cases that may be simpler, near and far, and how complex a case is ahead of its size. */
  steps?(this: Parameter, subject: Case): Iterable<Case>;
  leaps?(this: Parameter, subject: Case): Iterable<Case>;
  complexity?(this: Parameter, subject: Case): Rank[];
  /** The same for one argument: numbers to try in its place, and its place in the order of simplicity. */
  nearer?(this: Type, value: bigint | number, ample: number): Iterable<bigint | number>;
  rank?(this: Type, arg: Arg): Rank;
  /** Triage: what is remarkable about a case; and the shape of a wrong result, where all that the call gives is one. */
  traits?(this: Parameter, subject: Case, expected: Outcome): Traits;
  symptoms?(expected: Outcome, actual: Outcome): string[];
  /** Printing: its argument, where that is not the plain value. */
  show?(this: Parameter, arg: Arg): string | undefined;
  /** The buffers that hold typed values. */
  views?(this: Parameter, subject: Case): View[];
}

/** @internal From an offset up to another. */
export type Stretch = readonly [start: number, end: number];

/** @internal A module's memory, with some spare bytes at `scratch`, and its function for the contract in hand. */
export interface WasmModule {
  readonly view: DataView;
  readonly scratch: number;
  call(...args: number[]): unknown;
}

/** @internal */
export interface Wasm32 {
  inward(value: number, module: WasmModule): number;
  outward?(value: number, view: DataView): void;
}

/** @internal */
export type Rank = number | bigint;

/** @internal An argument's place in the order of simplicity. */
export function rankOf(type: Type | undefined, arg: Arg): Rank {
  if (type?.rank) return type.rank(arg);
  if (typeof arg !== 'bigint') return 0;
  const away = arg - BigInt(type?.simplest ?? 0);
  return 2n * (away < 0n ? -away : away) + BigInt(arg < 0n);
}

/**
 * @internal A type or a parameter, from the usual values and what the parts say. All start from this one literal: V8 gives
 * each copy made by spreading a shape of its own, and the hot loop would then look up every field.
 */
export function shaped<Shaped extends Type>(...parts: Partial<Shaped>[]): Shaped {
  const usual: Record<keyof Parameter, unknown> = {
    name: '',
    position: -1,
    boundAt: -1,
    untilAt: -1,
    reads: undefined,
    writes: undefined,
    kind: undefined,
    role: undefined,
    c: undefined,
    unit: 1,
    alignment: 1,
    nullable: false,
    written: false,
    stateful: false,
    bound: undefined,
    until: undefined,
    fixed: Infinity,
    relation: anyRelation,
    huge: false,
    min: -(2 ** 31),
    max: 2 ** 31 - 1,
    range: undefined,
    scalar: undefined,
    layout: undefined,
    fresh: false,
    tokens: [],
    simplest: 0,
    cutsShort: false,
    stores: undefined,
    variadic: undefined,
    structured: false,
    draw: undefined,
    pick: undefined,
    write: undefined,
    choices: undefined,
    declines: undefined,
    wasm32: undefined,
    blank: undefined,
    passed: undefined,
    seen: undefined,
    views: undefined,
    fit: undefined,
    check: undefined,
    open: undefined,
    narrow: undefined,
    steps: undefined,
    leaps: undefined,
    complexity: undefined,
    nearer: undefined,
    rank: undefined,
    traits: undefined,
    symptoms: undefined,
    show: undefined,
  };
  return Object.assign(usual, ...parts) as Shaped;
}

/** @internal */
export function param<Seen>(kind: Kind, role: Role, own: Partial<Type> = {}): Param<Seen> {
  const simplest = Math.max(own.min ?? -Infinity, Math.min(own.max ?? 0, 0));
  const given = Object.entries(own).filter(([, value]) => value !== undefined);
  return { type: shaped<Type>({ kind, role, simplest }, Object.fromEntries(given)) };
}

/** @internal A type with more to it. */
export function refined<Seen>({ type }: Param<Seen>, more: Partial<Type>): Param<Seen> {
  return { type: shaped(type, more) };
}

/** @internal A part of a buffer in which C promises less than exact bytes. */
export type OpenRegion = { readonly buffer: number; readonly start: number; readonly end: number } & (
  | { readonly rule: 'indeterminate' | 'nan' | 'quotient' }
  | {
      readonly rule: 'equal elements' | 'any equal element';
      readonly width: number;
      readonly keyWidth: number;
    }
);

/** @internal How a call differs where `long`, `size_t` and `ptrdiff_t` have 32 bits. */
export interface Narrowing {
  /** The positions of the arguments that are one, and of those that point at one. */
  readonly passed?: readonly number[];
  readonly stored?: readonly number[];
  /** From the 64-bit answer. Undefined where that holds. */
  readonly result?: (value: bigint, errno: number) => { value: bigint; errno: number } | undefined;
}

/** @internal */
export const TOO_WIDE = 'a number that needs a long of more than 32 bits';

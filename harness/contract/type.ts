// A parameter's type: what it is to the other parameters, and what each stage does with it.
import type { Arg, Case } from '../case/case.js';
import type { Field, Scalar, View } from '../case/fields.js';
import { type Block, type Frame, Kind, type Operand } from '../case/frame.js';
import type { Outcome } from '../case/outcome.js';
import type { Draw } from './ingredients/draw.js';
import { anyRelation, type Relation } from './ingredients/relations.js';
import type { Resource } from './resource.js';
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

/**
 * @internal Each part is a class only so that a field and its default are declared together. A hook that is left out
 * mostly does nothing. What is about a whole call is in `Spec`.
 */
export type Type = Passing & Generating & Checking & Executing & Comparing & Shrinking & Triaging & Printing;

/** @internal A parameter as each stage sees it: what all of them see, and its own part of the type. */
export interface StageViews {
  readonly generating: Parameter & Generating;
  readonly checking: Parameter & Checking;
  readonly executing: Parameter & Executing;
  readonly shrinking: Parameter & Shrinking;
  readonly triaging: Parameter & Triaging;
  readonly printing: Parameter & Printing;
}

type Measure = (args: Readonly<Record<string, unknown>>) => number;

/** @internal What a type may know of the function that it is a parameter of. */
export interface Signature {
  readonly params: readonly Parameter[];
  /** The parameters that point at buffers whose contents matter. */
  readonly inputs: readonly StageViews['generating'][];
}

/** @internal What the argument is in C, and what it is to the other parameters. */
class Passing {
  readonly kind: Kind = Kind.Null;
  /** Its type in C; for a pointer into a buffer, that of what it points at. Text is `char` whatever its unit. */
  readonly c: string | undefined = undefined;
  /** It points at text that is read up to a NUL; at bytes of any value; or at room that is only written. */
  readonly isString: boolean = false;
  readonly isRaw: boolean = false;
  readonly isOutput: boolean = false;
  /** It is a plain integer; one of those that is a length or a size; or an `int` that stands for a unit of text. */
  readonly isAmount: boolean = false;
  readonly isCount: boolean = false;
  readonly isCharacter: boolean = false;
  /** The bytes in a unit of text. */
  readonly unit: number = 1;
  /** What the address of every buffer of the call is a multiple of. */
  readonly alignment: number = 1;
  readonly nullable: boolean = false;
  /** The function writes through it, though `writes` cannot say how far. */
  readonly written: boolean = false;
  /** The function does not read what it points at. */
  readonly fresh: boolean = false;
  /** The resource that it takes, and whether that is gone after the call. */
  readonly resource: Resource | undefined = undefined;
  readonly consumes: boolean = false;
  readonly min: number = -(2 ** 31);
  readonly max: number = 2 ** 31 - 1;
  /** The same exactly, for an integer of 64 bits. */
  readonly range: readonly [bigint, bigint] | undefined = undefined;
  /** A count that may lie far past every buffer, as that of `strnlen` may. */
  readonly huge: boolean = false;
  /** How much is read at it: as much as the parameter `bound` says or `fixed`, and no further than the byte `until`. */
  readonly bound: string | undefined = undefined;
  readonly fixed: number = Infinity;
  readonly until: string | undefined = undefined;
  /** How a number of this type lies in memory. */
  readonly scalar: Scalar | undefined = undefined;
  /** The same for the value that a pointer points at. */
  readonly layout: Layout | undefined = undefined;
  /** A format, which the variadic arguments follow. */
  readonly variadic: Variadic | undefined = undefined;
}

/** @internal A parameter of one contract. It refers to the others by position, and -1 is none. */
export class Parameter extends Passing {
  readonly name: string = '';
  readonly position: number = -1;
  readonly boundAt: number = -1;
  readonly untilAt: number = -1;
  readonly reads: Measure | undefined = undefined;
  readonly writes: Measure | undefined = undefined;
  /** It is no text, destination or integer, so only its own type makes, checks and shrinks it. */
  readonly standsAlone: boolean = false;
}

/** @internal */
class Generating {
  /** How its text is made from the first operand's. */
  readonly relation: Relation = anyRelation;
  /** Pieces of text that mean something to the function. */
  readonly tokens: readonly string[] = [];
  /** Sets its argument, once the texts are written. */
  readonly draw?: (this: Parameter, draw: Draw, args: Operand[], contract: Signature) => void = undefined;
  /** Chooses a number of this type, given the length of the text. */
  readonly pick?: (draw: Draw, length: number) => number | bigint = undefined;
  /** Writes a text of this type, or is false to leave that to the general generator. */
  readonly write?: (draw: Draw, block: Block) => boolean = undefined;
  /** Its values in the exhaustive cases. */
  readonly choices?: (this: Parameter, longest: number, contract: Signature) => readonly (string | number)[] =
    undefined;
}

/** @internal What makes a call defined. */
class Checking {
  /** Resizes what depends on the rest of the case. False if that cannot be done within `limit` bytes. */
  readonly fit?: (this: Parameter, frame: Frame, limit: number, tight: boolean) => boolean = undefined;
  /** Completes "the function needs ..." for a case that is undefined. */
  readonly check?: (this: Parameter, frame: Frame) => string | undefined = undefined;
  /** What `reads`, `writes` and `requires` see, where that is not the operand. */
  readonly seen?: (operand: Operand) => unknown = undefined;
}

/** @internal */
class Executing {
  /** Why this machine or this port cannot be judged on the frame's case. */
  readonly declines?: (
    this: Parameter,
    frame: Frame,
    offers: (name: string) => boolean,
  ) => string | undefined = undefined;
  /** The same argument for a C library in WebAssembly, which has its own layouts and numbers. */
  readonly wasm32?: Wasm32 = undefined;
  /** What changes for a port whose `long` has 32 bits, or why the case cannot be run on one. */
  readonly narrow?: (this: Parameter, args: Operand[]) => Narrowing | string = undefined;
}

/** @internal Where C promises less than exact bytes. */
class Comparing {
  /** The bytes at it of which a call promises nothing: always, or by the call's numbers and the right result. */
  readonly blank?:
    | readonly Stretch[]
    | ((arg: (position: number) => number, result: number, errno: number) => readonly Stretch[]) = undefined;
  /** The parts of buffers that may differ by some other rule. */
  readonly open?: (this: Parameter, subject: Case, expected: Outcome) => OpenRegion[] = undefined;
}

/** @internal */
class Shrinking {
  /** The value that minimization aims for. */
  readonly simplest: number = 0;
  /** Cases that are near the given one, and may be simpler. */
  readonly steps?: (this: Parameter, subject: Case) => Iterable<Case> = undefined;
  /** The same for cases that are far from it. They are many, so they are tried only once no step helps. */
  readonly farSteps?: (this: Parameter, subject: Case) => Iterable<Case> = undefined;
  /** How complex a case is. This counts ahead of its size. */
  readonly complexity?: (this: Parameter, subject: Case) => Rank[] = undefined;
  /** Numbers to try in place of one argument. */
  readonly nearer?: (
    this: Passing & Shrinking,
    value: bigint | number,
    ample: number,
  ) => Iterable<bigint | number> = undefined;
  /** One argument's place in the order of simplicity. */
  readonly rank?: (this: Passing, arg: Arg) => Rank = undefined;
}

/** @internal What tells one cause from another. */
class Triaging {
  /** Only its own traits count, and its bytes mean nothing one by one. */
  readonly structured: boolean = false;
  /** What is remarkable about a case. */
  readonly traits?: (this: Parameter, subject: Case, expected: Outcome) => Traits = undefined;
}

/** @internal */
class Printing {
  /** Its argument as C, where that is not the plain value. */
  readonly show?: (this: Parameter, arg: Arg) => string | undefined = undefined;
  /** The buffers that hold typed values. */
  readonly views?: (this: Parameter, subject: Case) => View[] = undefined;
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
export function rankOf(type: (Passing & Shrinking) | undefined, arg: Arg): Rank {
  if (type?.rank) return type.rank(arg);
  if (typeof arg !== 'bigint') return 0;
  const away = arg - BigInt(type?.simplest ?? 0);
  return 2n * (away < 0n ? -away : away) + BigInt(arg < 0n);
}

const DEFAULTS = [Generating, Checking, Executing, Comparing, Shrinking, Triaging, Printing].map(
  (Part) => new Part(),
);

/**
 * @internal A type or a parameter, from the defaults and what the parts say. All get the same fields in the same order:
 * V8 gives each copy made by spreading a shape of its own, and the hot loop would then look up every field.
 */
export function shaped<Shaped extends Passing>(...parts: Partial<Shaped>[]): Shaped {
  return Object.assign(new Parameter(), ...DEFAULTS, ...parts) as Shaped;
}

/** @internal */
export function param<Seen>(kind: Kind, own: Partial<Type>): Param<Seen> {
  const simplest = Math.max(own.min ?? -Infinity, Math.min(own.max ?? 0, 0));
  const given = Object.entries(own).filter(([, value]) => value !== undefined);
  return { type: shaped<Type>({ kind, simplest }, Object.fromEntries(given)) };
}

/** @internal A type with more to it. */
export function refined<Seen>({ type }: Param<Seen>, more: Partial<Type>): Param<Seen> {
  return { type: shaped(type, more) };
}

/** @internal A part of a buffer in which C promises less than exact bytes. */
export interface OpenRegion {
  readonly buffer: number;
  readonly start: number;
  readonly end: number;
  /** Whether the port's bytes there will do. Without it, any will. */
  readonly isAsGood?: (expected: Uint8Array, actual: Uint8Array) => boolean;
}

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

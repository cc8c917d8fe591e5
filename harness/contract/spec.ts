import type { Case } from '../case/case.js';
import type { Frame, Operand } from '../case/frame.js';
import type { Outcome } from '../case/outcome.js';
import type { Draw } from './ingredients/draw.js';
import type { Param } from './params.js';
import type { Returns } from './returns.js';
import type { Traits } from './traits.js';

export type Params = Readonly<Record<string, Param>>;

/** A call's arguments by name: a `Region` for a pointer, and otherwise a number. */
export type Args<P extends Params> = {
  readonly [Name in keyof P]: P[Name] extends Param<infer Seen> ? Seen : never;
};

type Measures<P extends Params> = { readonly [Name in keyof P]?: (args: Args<P>) => number };

/** All that the harness knows about one function. */
export interface Spec<P extends Params = Params> {
  /** In the order of the C parameters. */
  readonly params: P;
  readonly returns: Returns;
  /** How many bytes the function may write at each pointer. The others are read-only. */
  readonly writes?: Measures<NoInfer<P>>;
  /** How many bytes it reads at a pointer, where the parameter does not say. */
  readonly reads?: Measures<NoInfer<P>>;
  /** The size of an allocated result that is not a string. */
  readonly allocates?: (args: Args<NoInfer<P>>) => number;
  /** What is written may overlap what is read, as in `memmove`. */
  readonly overlap?: boolean;
  /** Further conditions for a defined call, each under the words that complete "the function needs ...". */
  readonly requires?: Readonly<Record<string, (args: Args<NoInfer<P>>) => boolean>>;
  /** @internal */
  readonly rules?: Rules;
}

/** The C behind a module of contracts, exported from it as `oracle`. Paths are relative to the module. */
export type OwnOracle =
  | { readonly source: string | readonly string[]; readonly flags?: readonly string[] }
  | { readonly library: string };

/** Declares a contract. The function's name is the key or the export that holds it. */
export function contract<const P extends Params>(spec: Spec<P>): Spec {
  return spec as unknown as Spec;
}

/** @internal Proposes cases that may be simpler. Those that are not, or that are undefined, are dropped. */
export type Pass = (subject: Case) => Iterable<Case>;

/** @internal A set of small cases that is tried whole. */
export interface ScopePart {
  readonly description: string;
  readonly size: number;
  /** Fitting then sizes the destinations. A combination that is undefined is passed over. */
  readonly write: (frame: Frame, index: number) => void;
}

/** @internal A part of a buffer in which C promises less than exact bytes. */
export type OpenRegion = { readonly buffer: number; readonly start: number; readonly end: number } & (
  | { readonly rule: 'indeterminate' | 'nan' }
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

/** @internal What the parameters alone cannot say, for the families with a grammar or with state. */
export interface Rules {
  /** The symbol to call, when it is not the function's name. */
  readonly symbol?: string;
  /** Where to look when glibc lacks the function. */
  readonly fallback?: { readonly library: string; readonly name: string; readonly since: string };
  /** The bytes in a unit of text. */
  readonly unit?: 1 | 4;
  /** What every buffer's address is a multiple of, when that is more than a unit. */
  readonly alignment?: number;
  readonly variadic?: boolean;
  /** The calls of a case share state, and `check` judges them together. */
  readonly sequence?: boolean;
  /** The slot through which each call stores a string of the length that it returns, and its capacity's buffer. */
  readonly stores?: { readonly slot: string; readonly capacity?: string };
  /** Writes a whole case, in place of the general generator. */
  readonly generate?: (draw: Draw) => void;
  /** How many near misses follow each case that `generate` writes. None by default. */
  readonly neighbours?: number;
  /** In place of the general scope. */
  readonly scope?: () => ScopePart[];
  /** Boundary classes besides the general ones, each with its test. They are tested in order, on every case. */
  readonly boundaries?: Readonly<Record<string, (frame: Frame) => boolean>>;
  /** Adds to what the general generator wrote. */
  readonly extend?: (draw: Draw) => void;
  /** Resizes what depends on the rest of the case. False when no buffer within `limit` would do. */
  readonly fit?: (frame: Frame, limit: number, tight: boolean) => boolean;
  /** Completes "the function needs ..." when the case is undefined. */
  readonly check?: (frame: Frame) => string | undefined;
  /** Whether the function writes through the argument at a position, where `writes` cannot say. */
  readonly written?: (subject: Case, position: number) => boolean;
  readonly open?: (subject: Case, expected: Outcome) => OpenRegion[];
  /** For a defined call. A string names what in it has no 32-bit form. */
  readonly narrow?: (args: Operand[]) => Narrowing | string;
  /** Tried before the general passes. */
  readonly passes?: readonly Pass[];
  /** Tried when no pass helps. */
  readonly leaps?: readonly Pass[];
  /** How complex a case is, ahead of its size. */
  readonly complexity?: (subject: Case) => number[];
  /** What is remarkable about a case, in place of the general traits of its bytes and numbers. */
  readonly traits?: (subject: Case, expected: Outcome) => Traits;
  /** The same, besides the general ones. */
  readonly moreTraits?: (subject: Case) => Traits;
  /** The return value and the buffers show one result, so a fault in it has one symptom. */
  readonly oneResult?: boolean;
  /** The position of a size that cuts the result short, in a function that returns the whole length. */
  readonly sizeAt?: number;
}

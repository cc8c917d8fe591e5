import type { Env } from '../../ports/types.js';
import type { Case } from '../case/case.js';
import type { Scalar } from '../case/fields.js';
import type { Frame, Operand } from '../case/frame.js';
import type { Outcome, Value, Violation } from '../case/outcome.js';
import type { Draw } from './ingredients/draw.js';
import type { Resource, Words } from './resource.js';
import type { Returns } from './returns.js';
import type { Symptom } from './traits.js';
import type { Param, Signature, WasmModule } from './type.js';

export type Params = Readonly<Record<string, Param>>;

/** A scalar without a range may go by its name. */
export type Declared = Readonly<Record<string, Param | Scalar>>;

/** A call's arguments by name: a `Region` for a pointer, and otherwise a number. */
export type Args<P extends Declared> = {
  readonly [Name in keyof P]: P[Name] extends Param<infer Seen> ? Seen : number;
};

type Measures<P extends Declared> = { readonly [Name in keyof P]?: (args: Args<P>) => number };

/** @internal Orders the elements at two addresses of a memory. */
export type Compare = (view: DataView, a: number, b: number) => number;

/** All that the harness knows about one function. */
export interface Spec<P extends Declared = Params> {
  /** In the order of the C parameters. */
  readonly params: P;
  readonly returns: Returns;
  /** How many bytes the function may write at each pointer. The others are read-only. */
  readonly writes?: Measures<NoInfer<P>>;
  /** How many bytes it reads at a pointer, where the parameter does not say. */
  readonly reads?: Measures<NoInfer<P>>;
  /** The size of an allocated result that is not a string, or the parameter through which the function stores that. */
  readonly allocates?: ((args: Args<NoInfer<P>>) => number) | (keyof NoInfer<P> & string);
  /** What is written may overlap what is read, as in `memmove`. */
  readonly overlap?: boolean;
  /** Further conditions for a defined call, each under the words that complete "the function needs ...". */
  readonly requires?: Readonly<Record<string, (args: Args<NoInfer<P>>) => boolean>>;
  /** @internal */
  readonly cases?: Cases;
  /** @internal */
  readonly binding?: Binding;
  /** @internal A resource that it uses although no parameter names it, as `strtok` does its place in a string. */
  readonly uses?: Resource;
  /** @internal Whether another result than the oracle's is right too. */
  readonly mayReturn?: (subject: Case, call: number, expected: Value, actual: Value) => boolean;
  /** @internal The slot through which each call stores a string of the length that it returns, and its capacity. */
  readonly stores?: { readonly slot: string; readonly capacity?: string };
  /** @internal The count that cuts the result short, in a function that returns the whole length. */
  readonly cutShortBy?: string;
  /** @internal The callbacks that a case can pass it, by their numbers. */
  readonly callbacks?: readonly Compare[];
  /** @internal For a function with a callback: gives a test of the two arguments that the port passes that. */
  readonly passed?: (args: readonly Operand[]) => (a: number, b: number) => Violation | undefined;
  /**
   * @internal Gives the test that says why a case is declined for one port. It may call the port's function, which is
   * that of the copy in UTC. There is none for WebAssembly, which can be called only with a case's own memory.
   */
  readonly declinesFor?: (
    port?: (env: Env, ...args: unknown[]) => unknown,
  ) => (frame: Frame) => string | undefined;
  /** @internal For the ids of the violations that it gives. */
  readonly words?: Words;
  /** @internal How a result is wrong, where all that the call returns and stores is one answer. */
  readonly symptoms?: (expected: Outcome, actual: Outcome) => Symptom[];
  /** @internal */
  readonly growth?: Growth;
  /** @internal What it returns when `malloc` fails, where it may fail so and does not itself allocate its result. */
  readonly outOfMemory?: bigint;
}

/** The C behind a module of contracts, exported from it as `oracle`. Paths are relative to the module. */
export type OwnOracle =
  | { readonly source: string | readonly string[]; readonly flags?: readonly string[] }
  | { readonly library: string };

/** @internal A set of small cases that is tried whole. */
export interface ScopePart {
  readonly description: string;
  readonly size: number;
  /** Fitting then sizes the destinations. A combination that is undefined is passed over. */
  readonly write: (frame: Frame, index: number) => void;
}

/** @internal How the cases are made, where the parameters alone cannot say. */
export interface Cases {
  /** Writes a whole case, in place of the general generator. */
  readonly write?: (draw: Draw) => void;
  /** For a function that uses a resource: one case in this many may call the others that do. The default is 1. */
  readonly mixesOneIn?: number;
  /** What `write` and `vary` leave has all the room that it needs. It is checked nonetheless. */
  readonly fitted?: boolean;
  /** How many near misses follow each case that `write` writes. None by default. */
  readonly neighbours?: number;
  /** Makes one, in place of a changed byte: the same shape with other values. False when the case has none to change. */
  readonly vary?: (draw: Draw) => boolean;
  /** In place of the general scope. */
  readonly scope?: (offers: (name: string) => boolean) => ScopePart[];
  /** General boundary classes that are not counted, as no defined call is in them or its cases mix functions. */
  readonly lacks?: readonly string[];
  /** Boundary classes besides the general ones, each with its test. They are tested in order, on every case. */
  readonly boundaries?: Readonly<Record<string, (frame: Frame) => boolean>>;
}

/** @internal Where the C library has the function, if not under its own name in every version. */
export interface Binding {
  readonly symbol?: string;
  /** The file that has it, where that is not libc's own. */
  readonly file?: string;
  /** It is called in C.UTF-8. This tells whether a WebAssembly module's function takes UTF-8 at all. */
  readonly utf8?: (module: WasmModule) => boolean;
  /** It follows the case's time zone. These are the zones in which its cases are made. */
  readonly zones?: readonly string[];
  /** What this machine lacks for some of its cases, for the run's notes. */
  readonly caveat?: (frame: Frame) => string | undefined;
  readonly fallback?: { readonly library: string; readonly name: string; readonly since: string };
}

/** @internal How glibc's work grows with the operands, where that is known. */
export interface Growth {
  readonly bound: 'logarithmic' | 'linear' | 'n log n';
  /** Writes a short case that stands for a pattern. The frame has a call with an empty buffer for each pointer. */
  write(draw: Draw, contract: Signature): void;
  /** The same pattern at a size, and in words. */
  atSize(subject: Case, size: number, contract: Signature): Case;
  describe(subject: Case, contract: Signature): string[];
}

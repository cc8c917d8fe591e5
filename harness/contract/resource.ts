// A resource is a value that the calls of a case share and that is no plain data: an open file, a block, a handle.
// Either a call returns it, or the case starts with it. The functions that use one may be called in each other's cases.
import type { Env, Ptr } from '../../ports/types.js';
import type { Case } from '../case/case.js';
import type { Frame, GivenBytes } from '../case/frame.js';
import type { Outcome, State, Violation } from '../case/outcome.js';
import type { Draw } from './ingredients/draw.js';
import type { Traits } from './traits.js';

/**
 * @internal A type of resource. One that a call returns is a pointer on the oracle, and any value but `null` and 0 on
 * the port. Only whether it is NULL is compared, and a call that would be given a NULL one is left out.
 */
export interface Resource {
  /** Case files hold it, so it never changes. */
  readonly name: string;
  /** Its type in C. The default is `void *`. */
  readonly c?: string;
  /** The function that the oracle calls on each one that a call has made and none has consumed. */
  readonly endedBy?: string;
  readonly given?: Given;
  readonly rules?: SequenceRules;
  /** Is called before the port's first call in each case. */
  onPort?(env: Env, frame: Frame): PortSide;
  /** For the ids of its violations and its invalid states. */
  readonly words?: Words;
}

/** @internal What a resource adds to the port's side of one case. */
export interface PortSide {
  /** Further members of the `Env`. */
  readonly env?: object;
  /** `made` has what the port returned for each resource that is live, by the index of its block. */
  afterCall?(call: number, made: readonly unknown[]): Violation | undefined;
}

/** @internal In place of the general generator's sequences, or besides the general rule that a resource must be live. */
export interface SequenceRules {
  /** Writes a case with a call of `own`, and calls of those other functions that the draw offers. */
  write?(draw: Draw, own: string): void;
  /** Sizes the destinations that depend on earlier calls, or is false. */
  fit?(frame: Frame, own: string, limit: number, tight: boolean): boolean;
  /** Completes "the function needs ..." for the calls as a whole. */
  check?(frame: Frame, own: string): string | undefined;
  /** The traits of a case that mixes functions, in place of those of the other functions' calls. */
  traits?(subject: Case, expected: Outcome): Traits;
  /** Cases with no call of its own function, in which the others meet what they meet in the frame's case. */
  withoutOwn?(frame: Frame, subject: Case, offers: (name: string) => boolean): Case[];
}

/**
 * @internal How a case starts with a resource, which is then made from one of its buffers. The oracle gets the real
 * thing from the entry of the same name in native/resources.c.
 */
export interface Given extends GivenBytes {
  /** The id of how two states differ. */
  symptom(expected: State, actual: State): string;
  /** The id under which a port declares that it does not offer the state, and what to call that. */
  readonly omission: { readonly id: string; readonly text: string };
  traits(buffer: Uint8Array, state: State | undefined): Traits;
  show(state: State): string;
  /** Its key in case files and reports, what the JSON Schema says of that, and the fields of a state. */
  readonly key: string;
  readonly description: string;
  readonly fields: Readonly<Record<string, 'integer' | 'boolean'>>;
  /** Its type in a TypeScript port. */
  readonly portType: string;
  readonly inC: GivenInC;
  readonly inWasm: GivenInWasm;
}

/** @internal */
export type GivenResource = Resource & { readonly c: string; readonly given: Given };

/** @internal For the C program that reproduces a report. */
interface GivenInC {
  /** The functions that it calls, which no variable may be named after. */
  readonly calls: readonly string[];
  /** An expression that makes it. */
  open(buffer: string, size: number): string;
  /** The format and the arguments with which `printf` writes its state as YAML. */
  print(variable: string): readonly [format: string, args: string];
}

/** @internal A WebAssembly module has its own form of it. `call` is a call of one of the module's functions. */
interface GivenInWasm {
  /** The export that makes it, and those that tell its state. */
  readonly madeBy: string;
  readonly shownBy: readonly string[];
  /** The export that ends it, and how many bytes are lost where the module lacks that. */
  readonly endedBy: readonly [name: string, bytes: number];
  /** The arguments of `madeBy`. `buffer` is in the module's memory, and `text` puts a short string there. */
  argumentsFor(buffer: Ptr, size: number, text: (text: string) => Ptr): number[];
  /** Writes its state into the bytes that stand for it. */
  update(bytes: DataView, call: (name: string) => number): void;
}

/**
 * @internal By the id of a violation: the words that complete "the port ...", in which `{name}` stands for one of its
 * details. By that of an invalid value: what to call it. Only report/ reads them.
 */
export type Words = Readonly<Record<string, string>>;

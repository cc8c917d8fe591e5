import type { Ptr } from '../../../ports/types.js';

export type WasmFunction = (...args: unknown[]) => unknown;
export type Callback = (a: Ptr, b: Ptr) => number;

export const PAGE = 65536;
/** What a memory must be able to grow to, for a case to lie above 2 GiB. */
export const HIGH_PAGES = 2 ** 15 + 1024;
/** So many bytes after a case's room belong to nothing else. */
export const OVERRUN = 64;

/** A running wasm32 module, however it was started. */
export interface Instance {
  /** As C has them. */
  readonly names: readonly string[];
  readonly errnoAt: Ptr | undefined;
  /** It has leaked so much that it should be restarted. */
  readonly hasLeakedTooMuch?: boolean;
  /** Why it cannot be passed a function, if it cannot. */
  readonly whyNoCallback: string | undefined;
  /** Its memory can grow well past 2 GiB. */
  readonly reachesHigh: boolean;
  /** Growing the memory replaces this. */
  readonly buffer: ArrayBufferLike;
  functionNamed(name: string): WasmFunction | undefined;
  /** A module whose functions have wrappers cannot tell. */
  arityOf?(name: string): number | undefined;
  /** The end of `length` bytes that no allocator will hand out, at a multiple of 64. 0 when there is no such room. */
  roomFor(length: number, high: boolean): Ptr;
  /** A function pointer that stays valid until the next restart. */
  pointerTo(callback: Callback): number;
  /** Back to the state in which it started. */
  restart(): void;
}

/** `(module (import "" "f" (func (param i32 i32) (result i32))) (export "f" (func 0)))` */
const TRAMPOLINE = Buffer.from('0061736d0100000001070160027f7f017f020601000166000007050101660000', 'hex');
let trampoline: WebAssembly.Module | undefined;

/** A table takes only wasm's own functions. */
export function asWasmFunction(callback: Callback): WasmFunction {
  trampoline ??= new WebAssembly.Module(TRAMPOLINE);
  return new WebAssembly.Instance(trampoline, { '': { f: callback } }).exports.f as WasmFunction;
}

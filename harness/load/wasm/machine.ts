import type { Env, Ptr } from '../../../ports/types.js';
import { toBytes } from '../../base/bytes.js';
import type { Compare } from '../../contract/spec.js';
import type { Instance } from './instance.js';

/** Without the function that takes a thing back, such as `free`, an instance is restarted once it has handed out this much. */
const MAX_LEAK = 32 << 10;

const LC_CTYPE = 0;

/** WASI and Emscripten number their errors in their own way. These are the ones that our functions set, as Linux has them. */
const LINUX_ERRNO: Readonly<Record<number, number>> = {
  5: 97,
  18: 33,
  25: 84,
  28: 22,
  48: 12,
  51: 28,
  61: 75,
  68: 34,
};
const OWN_ERRNO = new Map(Object.entries(LINUX_ERRNO).map(([own, linux]) => [linux, Number(own)]));

/** An instance from call to call: its memory, its `errno`, its heap, and when it must start again. */
export class Machine {
  bytes: Uint8Array = new Uint8Array();
  view: DataView = new DataView(this.bytes.buffer);
  /** A trap leaves the module's stack in any state. */
  private inCall = false;
  private leaked = 0;
  private locale = 'C';
  private compare: Compare = () => 0;
  private pointer: number | undefined;

  /** `watch` is told what a comparator is passed. */
  constructor(
    readonly instance: Instance,
    private readonly watch: (a: Ptr, b: Ptr) => void,
  ) {}

  /** Between cases, since the calls of one may share state. */
  restartIfNeeded(): void {
    if (this.inCall || this.leaked > MAX_LEAK || this.instance.hasLeakedTooMuch) this.restart();
  }

  restart(): void {
    this.instance.restart();
    [this.inCall, this.leaked, this.pointer, this.locale] = [false, 0, undefined, 'C'];
  }

  /** Growing the memory detaches the views of it. */
  refresh(): void {
    const { buffer } = this.instance;
    if (buffer !== this.bytes.buffer)
      [this.bytes, this.view] = [new Uint8Array(buffer), new DataView(buffer)];
  }

  /** Undefined when the module does not export the function. With `env`, the two share their `errno`. */
  call(name: string, args: readonly unknown[], env?: Env): unknown {
    const { errnoAt } = this.instance;
    if (env && errnoAt !== undefined)
      this.view.setInt32(errnoAt, OWN_ERRNO.get(env.errno) ?? env.errno, true);
    this.inCall = true;
    const result = this.instance.functionNamed(name)?.(...args);
    this.inCall = false;
    this.refresh();
    if (env && errnoAt !== undefined) {
      const errno = this.view.getInt32(errnoAt, true);
      env.errno = LINUX_ERRNO[errno] ?? errno;
    }
    return result;
  }

  /** For characters alone, and only in a module that exports `setlocale`. */
  setLocale(name: string, scratch: Ptr): void {
    if (name === this.locale) return;
    this.bytes.set(toBytes(`${(this.locale = name)}\0`), scratch);
    this.call('setlocale', [LC_CTYPE, scratch]);
  }

  /** Gives back what the module handed out, with the function for that if it has one. */
  release(name: string, block: Ptr, size: number): void {
    if (this.instance.functionNamed(name)) this.call(name, [block]);
    else this.leaked += size + 16;
  }

  /** Moves a block that the module allocated into one from `env.malloc`. Without a length, it holds a string. */
  moveOut(block: Ptr, env: Env, length = this.bytes.indexOf(0, block) + 1 - block): Ptr {
    const copy = env.malloc(length);
    if (copy !== 0) env.mem.set(this.bytes.subarray(block, block + length), copy);
    this.release('free', block, length);
    return copy;
  }

  /** Copies a string that may be a constant, and so cannot be freed. */
  copyString(start: Ptr, env: Env): Ptr {
    const text = this.bytes.subarray(start, this.bytes.indexOf(0, start) + 1);
    const copy = env.malloc(text.length);
    if (copy !== 0) env.mem.set(text, copy);
    this.leaked += text.length;
    return copy;
  }

  /** The comparator reads the module's memory, since a sort may hand it an element that it has copied. */
  pointerTo(compare: Compare): number {
    this.compare = compare;
    return (this.pointer ??= this.instance.pointerTo((a, b) => {
      if (this.bytes.length === 0) this.refresh();
      this.watch(a >>> 0, b >>> 0);
      return this.compare(this.view, a >>> 0, b >>> 0);
    }));
  }
}

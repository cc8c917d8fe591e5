import type { Env } from '../../ports/types.js';
import { COMPARATORS } from '../case/comparators.js';
import type { Addon } from './addon.js';
import { Heap } from './heap.js';
import { OBSERVER, type Observer } from './observer.js';

export type Side = 'oracle' | 'port';

/** One size of memory: the port's copy with its `Env`, and the oracle's. */
export class Arena {
  readonly id: number;
  readonly port: Uint8Array;
  readonly oracle: Uint8Array;
  readonly background: Uint8Array;
  readonly heap: Heap;
  readonly env: Env;
  readonly callbacks: readonly ((a: number, b: number) => number)[];
  /** A case has run here since the last sweep. */
  touched = false;

  constructor(
    private readonly addon: Addon,
    readonly size: number,
    observer: Observer,
  ) {
    const native = addon.createArena(size);
    this.id = native.id;
    this.port = new Uint8Array(native.port);
    this.oracle = new Uint8Array(native.oracle);
    this.background = new Uint8Array(native.background);
    const heap = (this.heap = new Heap(this.port, this.background));
    const view = new DataView(native.port);
    this.env = {
      mem: this.port,
      view,
      errno: 0,
      malloc: (bytes) => heap.malloc(bytes),
      free: (block) => heap.free(block),
    };
    Object.defineProperty(this.env, OBSERVER, { value: observer });
    this.callbacks = COMPARATORS.map(
      ({ compare }) =>
        (a: number, b: number) =>
          compare(view, a, b),
    );
  }

  /** Restores the background in a range, and returns the first address and byte that had left it. */
  takeStray(side: Side, from: number, to: number): { address: number; byte: number } | undefined {
    const address = this.addon.firstChange(2 * this.id + (side === 'oracle' ? 1 : 0), from, to);
    if (address < 0) return undefined;
    const byte = this[side][address];
    this[side].set(this.background.subarray(address, to), address);
    return { address, byte };
  }
}

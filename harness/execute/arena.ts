import type { Env, Ptr } from '../../ports/types.js';
import { COMPARATORS } from '../families/sort/comparators.js';
import type { Addon } from '../oracle/addon.js';
import { Heap } from './heap.js';
import { HIGH_BASE } from './layout.js';
import { type Observer, OBSERVER } from './observer.js';

export type Side = 'oracle' | 'port';

export const raised = (pointer: Ptr): Ptr => pointer && pointer + HIGH_BASE;

/** One size of memory: the port's copy with its `Env`, and the oracle's. */
export class Arena {
  readonly id: number;
  readonly port: Uint8Array;
  readonly oracle: Uint8Array;
  readonly background: Uint8Array;
  readonly portView: DataView;
  readonly oracleView: DataView;
  readonly heap: Heap;
  readonly env: Env;
  readonly callbacks: readonly ((a: number, b: number) => number)[];
  /** A case has run here since the last sweep. */
  touched = false;
  /** The lowest address that the oracle may have written since then. */
  oracleFrom = 0x3fffffff;
  private highEnv: Env | undefined;

  constructor(
    private readonly addon: Addon,
    readonly size: number,
    private readonly observer: Observer,
    /** Is told what a comparator is passed. */
    watch: (a: Ptr, b: Ptr) => void,
  ) {
    const native = addon.createArena(size);
    this.id = native.id;
    this.port = new Uint8Array(native.port);
    this.oracle = new Uint8Array(native.oracle);
    this.background = new Uint8Array(native.background);
    const view = (this.portView = new DataView(native.port));
    this.oracleView = new DataView(native.oracle);
    const heap = (this.heap = new Heap(view, new DataView(native.background)));
    this.env = {
      mem: this.port,
      view,
      errno: 0,
      malloc: (bytes) => heap.malloc(bytes),
      free: (block) => heap.free(block),
    };
    Object.defineProperty(this.env, OBSERVER, { value: observer });
    this.callbacks = COMPARATORS.map(({ compare }) => (a: number, b: number) => {
      watch(a, b);
      return compare(view, a, b);
    });
  }

  /** The same memory and heap, `HIGH_BASE` further up. */
  get high(): Env {
    if (this.highEnv) return this.highEnv;
    const { heap, observer } = this;
    const buffer = this.addon.mapHigh(this.id);
    const env: Env = {
      mem: new Uint8Array(buffer),
      view: new DataView(buffer),
      errno: 0,
      malloc: (bytes) => raised(heap.malloc(bytes)),
      free: (block) => heap.free(block === 0 ? 0 : block - HIGH_BASE || -1),
    };
    return (this.highEnv = Object.defineProperty(env, OBSERVER, { value: observer }));
  }

  /** Forgets what a port has written below the high memory. */
  clearLow(): void {
    this.addon.clearLow(this.id);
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

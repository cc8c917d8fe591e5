import type { Comparator, Env, Ptr } from '../../ports/types.js';
import type { Frame } from '../case/frame.js';
import type { Compare } from '../contract/spec.js';
import type { Addon } from '../oracle/addon.js';
import { Heap } from './heap.js';
import { HIGH_BASE } from './layout.js';
import { type Observer, OBSERVER } from './observer.js';
import type { Plan } from './plan.js';

export type Side = 'oracle' | 'port';

/** The case in hand: as it was written, as the addon is told it, and the memory that it lies in. */
export interface InHand {
  readonly frame: Frame;
  readonly plan: Plan;
  readonly arena: Arena;
}

/** The address at which a port sees a pointer under `--stress high`. */
export const raised = (pointer: Ptr): Ptr => pointer && pointer + HIGH_BASE;

/** One size of memory: the port's copy with its `Env`, and the oracle's. */
export class Arena {
  private readonly native = this.addon.createArena(this.size);
  readonly id = this.native.id;
  readonly port = new Uint8Array(this.native.port);
  readonly oracle = new Uint8Array(this.native.oracle);
  readonly background = new Uint8Array(this.native.background);
  readonly portView = new DataView(this.native.port);
  readonly oracleView = new DataView(this.native.oracle);
  readonly heap = new Heap(this.portView, new DataView(this.native.background));
  readonly env = this.envOf(
    this.native.port,
    (bytes) => this.heap.malloc(bytes),
    (block) => this.heap.free(block),
  );
  private compares: readonly Compare[] = [];
  private callbacks: readonly Comparator[] = [];
  /** The lowest address that the oracle may have written since the last sweep. It is `size` if no case has run here. */
  oracleFrom = this.size;
  private highEnv: Env | undefined;

  constructor(
    private readonly addon: Addon,
    readonly size: number,
    private readonly observer: Observer,
    /** Is told what a comparator is passed. */
    private readonly watch: (a: Ptr, b: Ptr) => void,
  ) {}

  /** What a port is passed for a contract's comparators. Only the last list is kept, since a lookup would slow each case. */
  callbacksFor(compares: readonly Compare[]): readonly Comparator[] {
    if (compares === this.compares) return this.callbacks;
    const { watch, portView } = this;
    this.compares = compares;
    return (this.callbacks = compares.map((compare) => (a, b) => (watch(a, b), compare(portView, a, b))));
  }

  /** The same memory and heap, `HIGH_BASE` further up. */
  get high(): Env {
    return (this.highEnv ??= this.envOf(
      this.addon.mapHigh(this.id),
      (bytes) => raised(this.heap.malloc(bytes)),
      (block) => this.heap.free(block === 0 ? 0 : block - HIGH_BASE || -1),
    ));
  }

  /** Restores the background in a range, and returns the first address and byte that had left it. */
  takeStray(side: Side, from: number, to: number): { address: number; byte: number } | undefined {
    const address = this.addon.firstChange(2 * this.id + (side === 'oracle' ? 1 : 0), from, to);
    if (address < 0) return undefined;
    const byte = this[side][address];
    this[side].set(this.background.subarray(address, to), address);
    return { address, byte };
  }

  private envOf(memory: ArrayBuffer, malloc: Env['malloc'], free: Env['free']): Env {
    const env = { mem: new Uint8Array(memory), view: new DataView(memory), errno: 0, malloc, free };
    return Object.defineProperty(env, OBSERVER, { value: this.observer });
  }
}

import { gather } from '../../base/groups.js';
import { cached } from '../../base/lazy.js';
import type { Comparison } from '../../generate/guided/feedback.js';
import { type Inventory, PROBE } from './sites.js';

/** Of a comparison in a loop, the first operands and the last few tell the most. */
const KEPT_PER_COMPARISON = 4;

/** What instrumented code calls. It counts sites, and on request records what was compared. */
export class Probe {
  /** By site, for the case in hand. */
  readonly counts: Int32Array;
  /** The first `reachedCount` are the sites that the case has reached, in order. */
  readonly reached: Int32Array;
  reachedCount = 0;
  private recorded: Map<number, Comparison[]> | undefined = undefined;
  private readonly lefts: unknown[];

  constructor({ sites, comparisons }: Inventory) {
    this.counts = new Int32Array(sites.length);
    this.reached = new Int32Array(sites.length);
    this.lefts = new Array<unknown>(comparisons).fill(undefined);
  }

  /** By name. They are no methods, since V8 would look one up at each call until it has compiled the caller. */
  readonly calls: Record<string, (id: number, value: unknown) => unknown> = {
    [`${PROBE}_hit`]: (site) => this.hit(site),
    [`${PROBE}_test`]: (site, value) => {
      this.hit(value ? site : site + 1);
      return value;
    },
    [`${PROBE}_left`]: (comparison, value) => {
      if (this.recorded !== undefined) this.lefts[comparison] = value;
      return value;
    },
    [`${PROBE}_right`]: (comparison, value) => {
      if (this.recorded !== undefined) this.record(this.recorded, comparison, value);
      return value;
    },
  };

  /** How many sites the case in hand has passed. */
  get steps(): number {
    return this.reached.subarray(0, this.reachedCount).reduce((sum, site) => sum + this.counts[site], 0);
  }

  clear(): void {
    for (let i = 0; i < this.reachedCount; i++) this.counts[this.reached[i]] = 0;
    this.reachedCount = 0;
  }

  /** The unequal operands that `run` compared, the latest first. */
  comparisonsIn(run: () => void): Comparison[] {
    const recorded = (this.recorded = new Map<number, Comparison[]>());
    try {
      run();
    } finally {
      this.recorded = undefined;
      this.lefts.fill(undefined);
      this.clear();
    }
    return gather([...recorded.values()], (pairs) => pairs).reverse();
  }

  private hit(site: number): void {
    if (this.counts[site]++ === 0) this.reached[this.reachedCount++] = site;
  }

  private record(recorded: Map<number, Comparison[]>, comparison: number, right: unknown): void {
    const left = this.lefts[comparison];
    if (left === right) return;
    const pairs = cached(recorded, comparison, () => []);
    // A switch has one left and many rights, and all of them are worth keeping.
    if (pairs.length >= (pairs[0]?.[0] === left ? 16 : 1) * KEPT_PER_COMPARISON) pairs.splice(1, 1);
    pairs.push([left, right]);
  }
}

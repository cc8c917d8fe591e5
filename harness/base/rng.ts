const HALVES = new Int32Array(2);
const WHOLE = new BigUint64Array(HALVES.buffer);

/** A small fast generator (sfc32) for the many draws inside a batch. fast-check seeds it. */
export class Rng {
  private readonly state = new Int32Array(4);

  constructor(...seed: number[]) {
    this.seed(seed);
  }

  seed(words: readonly number[]): void {
    this.state.set([0x243f6a88, 0x13198a2e, 0x299f31d0, 1]);
    for (const word of words) {
      this.state[0] ^= word;
      for (let i = 0; i < 12; i++) this.bits();
    }
  }

  /** 32 random bits, as a signed integer. */
  bits(): number {
    const state = this.state;
    const b = state[1];
    const c = state[2];
    const result = (state[0] + b + state[3]++) | 0;
    state[0] = b ^ (b >>> 9);
    state[1] = c + (c << 3);
    state[2] = ((c << 21) | (c >>> 11)) + result;
    return result;
  }

  /** From 0 up to, but without, `bound`. */
  below(bound: number): number {
    return bound <= 0x400
      ? Math.imul(this.bits() >>> 11, bound) >>> 21
      : (((this.bits() >>> 1) / 0x80000000) * bound) | 0;
  }

  /** From `low` to `high`, both included. */
  between(low: number, high: number): number {
    return low + this.below(high - low + 1);
  }

  oneIn(chances: number): boolean {
    return this.below(chances) === 0;
  }

  pick<Item>(items: ArrayLike<Item>): Item {
    return items[this.below(items.length)];
  }

  /** 64 random bits, unsigned. */
  long(): bigint {
    HALVES[1] = this.bits();
    HALVES[0] = this.bits();
    return WHOLE[0];
  }
}

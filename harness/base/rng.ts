const HALVES = new Int32Array(2);
const WHOLE = new BigUint64Array(HALVES.buffer);

/** A small fast generator (sfc32) for the many draws inside a batch. fast-check seeds it. */
export class Rng {
  private a = 0;
  private b = 0;
  private c = 0;
  private counter = 0;

  constructor(...seed: number[]) {
    this.seed(seed);
  }

  seed(words: readonly number[]): void {
    [this.a, this.b, this.c, this.counter] = [0x243f6a88, 0x13198a2e, 0x299f31d0, 1];
    for (const word of words) {
      this.a ^= word;
      for (let i = 0; i < 12; i++) this.bits();
    }
  }

  /** 32 random bits, as a signed integer. */
  bits(): number {
    const { a, b, c, counter } = this;
    const result = (a + b + counter) | 0;
    this.a = b ^ (b >>> 9);
    this.b = (c + (c << 3)) | 0;
    this.c = (((c << 21) | (c >>> 11)) + result) | 0;
    this.counter = (counter + 1) | 0;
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

/** A stretch of one function's cases that depends on nothing but the seed and its number. */
export interface Unit {
  readonly number: number;
  /** The index of its first case. */
  readonly start: number;
  readonly count: number;
}

/** Small first, so that every function and every shard gets a turn early in a short run. */
const OPENING = [64, 64, 128, 256, 512, 1024, 2048, 4096, 8192, 16384];
const FULL = 65536;

/** A function's units in order, up to `runs` cases. */
export function* unitsOf(runs: number): Generator<Unit, undefined> {
  for (let number = 0, start = 0; start < runs; number++) {
    const count = OPENING[number] ?? FULL;
    yield { number, start, count: Math.min(count, runs - start) };
    start += count;
  }
}

/** The unit that has the case of this index, cut short after it. */
export function unitUpTo(index: number): Unit {
  let last: Unit = { number: 0, start: 0, count: 1 };
  for (const unit of unitsOf(index + 1)) last = unit;
  return last;
}

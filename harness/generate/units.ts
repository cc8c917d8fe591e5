/** A stretch of one function's cases that depends on nothing but the seed and its number. */
export interface Unit {
  readonly kind: 'scope' | 'random' | 'guided';
  readonly number: number;
  /** The index of its first case. */
  readonly start: number;
  readonly count: number;
}

/** The cases of the exhaustive scope are numbered from here, apart from the others. */
export const SCOPE_START = 10 ** 12;

/**
 * The sizes of the units: the opening once, and then the cycle. A negative size marks a guided unit. The first are
 * small, so that every function and every shard gets a turn early in a short run.
 */
const OPENING = [64, 64, 128, 256, 512, -1024, 2048, 4096, 16384, -4096, 32768];
const CYCLE = [-8192, ...new Array<number>(12).fill(65536)];
/** Feedback stays inside a unit, so now and then one is long enough to go deep. */
const LONG_GUIDED = -131072;

function sizeOf(number: number): number {
  const turn = number - OPENING.length;
  return turn < 0
    ? OPENING[number]
    : turn % (24 * CYCLE.length) === 23 * CYCLE.length
      ? LONG_GUIDED
      : CYCLE[turn % CYCLE.length];
}

/** A function's generated units in order, up to `runs` cases. */
export function* unitsOf(runs: number, feedback = true): Generator<Unit, undefined> {
  for (let number = 0, start = 0; start < runs; number++) {
    const size = sizeOf(number);
    yield {
      kind: size < 0 && feedback ? 'guided' : 'random',
      number,
      start,
      count: Math.min(Math.abs(size), runs - start),
    };
    start += Math.abs(size);
  }
}

/** The units that cover the first `cases` of a scope. */
export function* scopeUnits(cases: number): Generator<Unit, undefined> {
  for (let number = 0, start = 0; start < cases; number++) {
    const size = Math.min(4096, 16 << (2 * Math.min(number, 4)));
    yield { kind: 'scope', number, start: SCOPE_START + start, count: Math.min(size, cases - start) };
    start += size;
  }
}

/** The unit that has the case of this index, cut short after it. */
export function unitUpTo(index: number, feedback: boolean): Unit {
  if (index >= SCOPE_START) return { kind: 'scope', number: 0, start: index, count: 1 };
  let last: Unit = { kind: 'random', number: 0, start: 0, count: 1 };
  for (const unit of unitsOf(index + 1, feedback)) last = unit;
  return last;
}

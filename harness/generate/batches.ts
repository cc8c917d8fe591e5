import * as fc from 'fast-check';
import { Rng } from '../base/rng.js';
import type { Unit } from './units.js';

/** One run of a fast-check property costs as much as several cases, so a run is a batch of them. */
const BATCH = 1023;

/** The seed of a batch. A failing case is shrunk by itself, so a batch has nothing to shrink to. */
class BatchSeed extends fc.Arbitrary<number[]> {
  generate(random: fc.Random): fc.Value<number[]> {
    return new fc.Value(
      [0, 1, 2].map(() => random.nextInt(-0x80000000, 0x7fffffff)),
      undefined,
    );
  }

  canShrinkWithoutContext(value: unknown): value is number[] {
    return Array.isArray(value);
  }

  shrink(): fc.Stream<fc.Value<number[]>> {
    return fc.Stream.nil();
  }
}

/**
 * Has fast-check drive a unit. Before each batch `rng` is seeded; `runBatch` then gets the positions in the unit
 * that the batch covers, and returns false to end the unit.
 */
export function driveUnit(
  seed: number,
  name: string,
  unit: Unit,
  rng: Rng,
  runBatch: (from: number, to: number) => boolean,
): void {
  // fast-check folds its seed to 32 bits, so the rest of the unit's identity goes into each batch as well.
  const identity = [seed % 2 ** 32, Math.floor(seed / 2 ** 32), unit.number, ...Buffer.from(name)];
  const mixer = new Rng(...identity);
  const salt = mixer.bits();
  let from = 0;
  let broken: { error: unknown } | undefined;
  const property = fc.property(new BatchSeed(), (words) => {
    rng.seed([...words, salt]);
    const start = from;
    from = Math.min(unit.count, from + BATCH);
    try {
      return runBatch(start, from);
    } catch (error) {
      broken = { error };
      return false;
    }
  });
  fc.check(property, {
    seed: mixer.bits(),
    numRuns: Math.ceil(unit.count / BATCH),
    endOnFailure: true,
    unbiased: true,
  });
  if (broken) throw broken.error;
}

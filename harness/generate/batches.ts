import * as fc from 'fast-check';
import { Rng } from '../base/rng.js';
import type { Unit } from './units.js';

/** The cases that share one seed. Memory is swept for stray writes after each batch. */
const BATCH = 1023;

const BATCH_SEED = fc.tuple(fc.integer(), fc.integer(), fc.integer());

/**
 * Runs a unit in batches. Before each, `rng` gets a seed that fast-check has drawn. `runBatch` is then given the
 * positions in the unit that the batch covers, and returns false to end the unit.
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
  const numRuns = Math.ceil(unit.count / BATCH);
  const seeds = fc.sample(BATCH_SEED, { seed: mixer.bits(), numRuns, unbiased: true });
  for (const [batch, words] of seeds.entries()) {
    rng.seed([...words, salt]);
    if (!runBatch(batch * BATCH, Math.min(unit.count, (batch + 1) * BATCH))) return;
  }
}

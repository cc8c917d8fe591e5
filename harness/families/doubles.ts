import type { Rng } from '../base/rng.js';
import { drawPositive, neighbour } from '../contract/ingredients/numbers.js';

/** A double that is awkward to print with this many digits. A NaN is always the positive one. */
export function drawDouble(rng: Rng, digits: number): number {
  let value = drawPositive(rng, digits);
  if (Number.isFinite(value) && rng.oneIn(8)) value = neighbour(value, rng.oneIn(2) ? 1 : -1);
  if (Number.isNaN(value)) return NaN;
  return rng.oneIn(3) ? -value : value;
}

import { expect, test } from 'vitest';
import { fma, fmaf } from '../../../ports/index.js';
import { Rng } from '../../base/rng.js';
import { FLOAT } from '../../contract/ingredients/floats.js';
import { causesOf, trialOf } from '../../testing/in-process.js';
import { drawFused } from './fused.js';

const roundsTwice = (_, x, y, z) => Math.fround(x * y + z);

test('rounding twice goes wrong at every exponent, with either term the larger', () => {
  const rng = new Rng(1);
  const seen = { addend: new Set(), product: new Set() };
  for (let i = 0; i < 200_000; i++) {
    const [x, y, z] = drawFused(rng, FLOAT, 1, 1);
    const right = fmaf(undefined, x, y, z);
    if (Object.is(right, roundsTwice(undefined, x, y, z))) continue;
    seen[Math.abs(z) > Math.abs(x * y) ? 'addend' : 'product'].add(Math.floor(Math.log2(Math.abs(right))));
  }
  const missing = (set, least) =>
    Array.from({ length: 128 - least }, (_, i) => least + i).filter((own) => !set.has(own));
  // Below these, a double holds the whole sum.
  expect([missing(seen.addend, -142), missing(seen.product, -95)]).toEqual([[], []]);
});

/** Scales a subnormal result up and back down, so it rounds that twice. */
function scaling(env, x, y, z) {
  const right = fma(env, x, y, z);
  const isSmall =
    right !== 0 && Math.abs(right) < 2 ** -1022 && Math.abs(x) < 1 && Math.abs(z) < 1 && z !== 0;
  return isSmall ? fma(env, x * 2 ** 200, y, z * 2 ** 200) * 2 ** -200 : right;
}

test.for([
  ['fmaf', roundsTwice, 'sum near a midpoint'],
  ['fma', scaling, 'sum subnormal'],
])('one mistake in the rounding of %s is one cause', async ([name, port, trait]) => {
  const causes = await causesOf(trialOf(name, port));
  expect(causes.map(({ signature }) => signature)).toEqual([`${name}: return (wrong): ${trait}`]);
});

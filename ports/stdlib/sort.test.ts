import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as others from '../styles/others.js';
import { machine, read } from '../testing.js';
import * as bundled from './sort.js';

test.each([
  ['bundled', bundled],
  ['other', others],
])('the %s qsort and bsearch work with extreme orders and no heap', (_, { qsort, bsearch }) => {
  const element = fc.string({ unit: fc.constantFrom('a', 'b', 'c'), minLength: 3, maxLength: 3 });
  const property = fc.property(
    fc.array(element, { maxLength: 60, size: 'max' }),
    element,
    (items, wanted) => {
      const [roomy, key, base] = machine(wanted, items.join(''));
      const env = { ...roomy, malloc: () => 0 };
      let comparisons = 0;
      const compare = (a: number, b: number) => {
        comparisons++;
        const [left, right] = [read(env, a, 3), read(env, b, 3)];
        return left < right ? -(2 ** 31) : left > right ? 2 ** 31 - 1 : 0;
      };
      qsort(env, base, items.length, 3, compare);
      expect(read(env, base, 3 * items.length)).toBe(items.toSorted().join(''));
      expect(comparisons).toBeLessThanOrEqual(2 * items.length * Math.log2(items.length + 1));
      const found = bsearch(env, key, base, items.length, 3, compare);
      expect(found && read(env, found, 3)).toBe(items.includes(wanted) ? wanted : 0);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 300 });
});

import { expect, test } from 'vitest';
import { machine } from '../testing.js';
import { strverscmp } from './version.js';

test('fractions precede integers, and integers order by value', () => {
  const ascending = [
    '',
    '000',
    '00',
    '01',
    '010',
    '09',
    '0',
    '1',
    '1.2',
    '1.10',
    '1a',
    '9',
    '10',
    'a',
    'a2',
    'a10',
  ];
  const [env, ...pointers] = machine(...ascending.map((version) => `${version}\0`));
  for (const [i, a] of pointers.entries()) {
    for (const [j, b] of pointers.entries()) {
      expect(Math.sign(strverscmp(env, a, b)), `${ascending[i]} against ${ascending[j]}`).toBe(
        Math.sign(i - j),
      );
    }
  }
});

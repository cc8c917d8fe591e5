import { expect, test } from 'vitest';
import { choose } from './choice.js';

const OWED = { isOwed: true, spentMs: 500 };
const claimsOf = (list) =>
  list.map((own) => (typeof own === 'number' ? { isOwed: false, spentMs: own } : own));

test.each([
  ['each starts on its own stretch', [OWED, OWED, OWED, OWED], [0, 2]],
  ['one that has done its own helps from the far end', [0, 0, OWED, OWED], [3, 2]],
  ['each keeps to its own while the others lag a little', [110, 120, 105, 100], [0, 3]],
  ['both take one that lags far', [100, 70, 100, 100], [1, 1]],
  ['neither idles while the other has work', [undefined, undefined, undefined, 900], [3, 3]],
  ['both stop when there is none', [undefined, undefined], [-1, -1]],
])('of two workers, %s', (_, list, chosen) => {
  expect([0, 1].map((worker) => choose(claimsOf(list), worker, 2))).toEqual(chosen);
});

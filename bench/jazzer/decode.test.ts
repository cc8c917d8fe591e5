import { expect, test } from 'vitest';
import { Rng } from '../../harness/base/rng.js';
import { contracts } from '../../harness/testing/in-process.js';
import { stockCases } from '../stock/cases.js';
import { decode } from './decode.js';

const decoded = (name, bytes) =>
  decode(contracts.get(name), stockCases(contracts.get(name)), Uint8Array.from(bytes));

test("an input's bytes stand in its case as they are, and its header reaches libcdiff's longest operand", () => {
  const text = [3, 0x61, 0x62, 0xff];
  expect([...decoded('strlen', [0, 0, 0, 0, ...text]).buffers[0].bytes]).toEqual([0x61, 0x62, 0xff, 0]);
  expect(decoded('strlen', [0xe0, 247, 8, 0, ...text]).buffers[0].bytes).toHaveLength(2 ** 20 + 4);
});

test('any input makes a case of any function that has a stock harness', () => {
  const rng = new Rng(1);
  for (const [name] of [...contracts].filter(([, contract]) => stockCases(contract)))
    for (const length of [0, 5, 320])
      expect(
        decoded(
          name,
          Array.from({ length }, () => rng.below(240)),
        ).function,
      ).toBe(name);
});

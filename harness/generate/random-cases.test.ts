import { describe, expect, test } from 'vitest';
import { Rng } from '../base/rng.js';
import { loadCase, storeCase } from '../case/convert.js';
import { caseKey } from '../case/key.js';
import { whyUndefined } from '../contract/check.js';
import { Draw } from '../contract/ingredients/draw.js';
import { contracts, frame } from '../testing/in-process.js';
import { RandomCases } from './random-cases.js';

function* sample(contract, seed, count, maxLen = 70_000) {
  const source = new RandomCases(contract, new Draw(frame, new Rng(seed), maxLen));
  for (let i = 0; i < count; i++) {
    source.next();
    yield frame;
  }
}

const stored = (contract, ...rest) =>
  Array.from(sample(contract, ...rest), () => storeCase(frame, contract.name));

describe.each([...contracts.values()].map((contract) => [contract.name, contract]))('%s', (_, contract) => {
  test('every case is defined, and is the same case once stored and loaded', () => {
    for (const subject of stored(contract, 1, 1000)) {
      loadCase(frame, subject, contract);
      expect(whyUndefined(contract, frame)).toBeUndefined();
      expect(caseKey(storeCase(frame, contract.name))).toBe(caseKey(subject));
    }
  });

  test('the seed fixes the cases', () => {
    const keys = (seed) => stored(contract, seed, 100).map(caseKey);
    expect(keys(2)).toEqual(keys(2));
    expect(keys(2)).not.toEqual(keys(3));
  });

  test('a --max-len of 0 or 1 still gives cases', () => {
    for (const maxLen of [0, 1]) expect(stored(contract, 4, 200, maxLen)).toHaveLength(200);
  });
});

test('short cases dominate, and some pass 65,536 bytes', () => {
  const lengths = Array.from(sample(contracts.get('strlen'), 5, 200_000), () => frame.args[0].length);
  expect(lengths.filter((length) => length <= 64).length).toBeGreaterThan(180_000);
  expect(lengths.some((length) => length > 65_536)).toBe(true);
});

test('--max-len bounds the text and the count', () => {
  for (const { args } of sample(contracts.get('memcpy'), 6, 50_000, 20))
    expect(args[2].value).toBeLessThanOrEqual(20);
  for (const { args } of sample(contracts.get('strlen'), 6, 50_000, 20))
    expect(args[0].length).toBeLessThanOrEqual(20);
});

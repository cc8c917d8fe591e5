import { describe, expect, test } from 'vitest';
import * as libc from '../../ports/index.js';
import { Rng } from '../base/rng.js';
import { loadCase, storeCase } from '../case/convert.js';
import { caseKey } from '../case/key.js';
import { whyUndefined } from '../contract/check.js';
import { Draw } from '../contract/ingredients/draw.js';
import { operandText } from '../families/texts.js';
import { contracts, frame, judgeOf } from '../testing/in-process.js';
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
  test('every case is defined and rightly measured, and is the same case once stored and loaded', () => {
    const measures = () =>
      contract.pointers
        .map(({ position }) => {
          const { size, length, extent, highUnits } = frame.args[position];
          return frame.mixed ? '' : `${size} ${length} ${extent} ${highUnits}`;
        })
        .join();
    const cases = Array.from(sample(contract, 1, 1000), () => [storeCase(frame, contract.name), measures()]);
    const flawed = cases.filter(([subject, measured]) => {
      loadCase(frame, subject, contract);
      return (
        whyUndefined(contract, frame) ||
        measures() !== measured ||
        caseKey(storeCase(frame, contract.name)) !== caseKey(subject)
      );
    });
    expect(flawed).toEqual([]);
  });

  test('the seed fixes the cases, whatever the frame held before', () => {
    const keys = (seed, stale) => {
      const source = new RandomCases(contract, new Draw(frame, new Rng(seed), 300));
      return Array.from({ length: 300 }, () => {
        for (const { bytes, length, index } of frame.blocks.slice(0, 4)) {
          const end = index < frame.blockCount ? length : 0;
          bytes.fill(stale, end, end + 8);
        }
        source.next();
        return caseKey(storeCase(frame, contract.name));
      });
    };
    expect(keys(2, 1)).toEqual(keys(2, 2));
    expect(keys(2, 1)).not.toEqual(keys(3, 1));
  });

  test("a unit's first cases do not depend on what the unit before left in the frame", () => {
    const keys = (stale) =>
      Array.from({ length: 40 }, (_, seed) => {
        for (const { bytes } of frame.blocks) bytes.fill(stale, 0, 64);
        return stored(contract, seed, 16, 300).map(caseKey).join();
      });
    expect(keys(1)).toEqual(keys(2));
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
  const most = (name, of) => Math.max(...Array.from(sample(contracts.get(name), 6, 50_000, 20), of));
  expect(most('memcpy', ({ args }) => args[2].value)).toBe(20);
  expect(most('strlen', ({ args }) => args[0].length)).toBe(20);
});

describe.each(['snprintf', 'sprintf', 'asprintf', 'strtod'])('late in a run of %s', (name) => {
  const contract = contracts.get(name);
  const late = (count) => {
    const source = new RandomCases(contract, new Draw(frame, new Rng(7), 300), [], 2 ** 20);
    return Array.from({ length: count }, () => (source.next(), storeCase(frame, name)));
  };

  test('every case is defined, and few are the one before', () => {
    const cases = late(20_000);
    expect(
      cases.filter((subject) => (loadCase(frame, subject, contract), whyUndefined(contract, frame))),
    ).toEqual([]);
    const unplaced = cases.map((subject) =>
      caseKey({ ...subject, buffers: subject.buffers.map((own) => ({ ...own, align: 0, atEnd: false })) }),
    );
    expect(unplaced.filter((key, i) => key === unplaced[i - 1]).length).toBeLessThan(600);
  });
});

test('a format is printed with several sets of values, but not early in a run', () => {
  const repeats = (start) => {
    const source = new RandomCases(contracts.get('snprintf'), new Draw(frame, new Rng(8), 300), [], start);
    const formats = Array.from({ length: 4000 }, () => (source.next(), operandText(frame.args[2])));
    return formats.filter((format, i) => format === formats[i - 1]).length / formats.length;
  };
  expect(repeats(0)).toBeLessThan(0.05);
  expect(repeats(8192)).toBeGreaterThan(0.6);
});

test.for([0, 8192])('from case %i on, most calls of snprintf have room for a huge double', (start) => {
  const judge = judgeOf('snprintf', libc);
  const source = new RandomCases(judge.target.contract, new Draw(frame, new Rng(8), 300), [], start);
  const huge = Array.from({ length: 8000 }, () => (source.next(), storeCase(frame, 'snprintf')))
    .filter(({ calls }) => calls[0].some((arg) => typeof arg === 'number' && arg > 1e40))
    .map((subject) => ({ size: subject.calls[0][1], length: judge.ask(subject).returns[0] }))
    .filter(({ length }) => length > 40);
  expect(huge.length).toBeGreaterThan(10);
  expect(huge.filter(({ size, length }) => size > length).length).toBeGreaterThan(huge.length / 2);
});

test.for(['strncpy', 'memccpy', 'wcsncpy', 'memmove'])(
  'a neighbour of %s that is not checked again is defined, and runs as it does by itself',
  (name) => {
    const judge = judgeOf(name, libc);
    const { contract } = judge.target;
    const source = new RandomCases(contract, new Draw(frame, new Rng(9), 64));
    const addresses = () => frame.blocks.slice(0, frame.blockCount).map(({ address }) => address);
    const seen = Array.from({ length: 5000 }, () => {
      source.next();
      return { verdict: judge.runFrame(false), subject: storeCase(frame, name), at: addresses() };
    });
    const again = seen.map(({ subject }) => {
      const problem = judge.load(subject);
      return { verdict: problem ?? judge.runFrame(false), subject, at: addresses() };
    });
    expect(seen.filter(({ verdict }) => verdict)).toEqual([]);
    expect(again.map(({ verdict, at }) => `${verdict} ${at}`)).toEqual(
      seen.map(({ at }) => `undefined ${at}`),
    );
  },
);

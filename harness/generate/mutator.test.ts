import { expect, test } from 'vitest';
import { toText } from '../base/bytes.js';
import { Rng } from '../base/rng.js';
import { loadCase, storeCase } from '../case/convert.js';
import { Frame } from '../case/frame.js';
import { SIZE_MAX } from '../case/limits.js';
import { Draw } from '../contract/ingredients/draw.js';
import { call, contracts } from '../testing/in-process.js';
import { Mutator } from './mutator.js';

const frame = new Frame();

/** The results of making one change many times, each time to the same case. */
function changed(subject, change) {
  const contract = contracts.get(subject.function);
  loadCase(frame, subject, contract);
  const mutator = new Mutator(contract, new Draw(frame, new Rng(1), 1000), 64);
  return Array.from({ length: 2000 }, () => {
    loadCase(frame, subject, contract);
    change(mutator);
    return storeCase(frame, subject.function);
  });
}

const textOf = ({ buffers }) => toText(buffers[0].bytes);

test.for([
  ['an int wraps', 'memchr', ['s', 7n, 0n], 1, 2 ** 31, -(2n ** 31n)],
  ['a size past 2^53 is SIZE_MAX', 'memchr', ['s', 0n, 7n], 2, 2 ** 60, SIZE_MAX],
  ['a variadic integer has 64 bits', 'sprintf', ['s', 's', 7n], 2, 2n ** 63n, -(2n ** 63n)],
  ['a double stays a double', 'fmod', [1, 7], 1, 3n, 3],
])('when a number is set, %s', ([, name, args, position, wanted, expected]) => {
  const results = changed(call(name, { s: '' }, ...args), (own) => own.follow({ seen: 7, wanted }));
  expect(results.map(({ calls }) => calls[0][position])).toContain(expected);
});

test('a fraction leaves an integer as it is', () => {
  const results = changed(call('toupper', {}, 7n), (own) => own.follow({ seen: 7, wanted: 0.5 }));
  expect(new Set(results.map(({ calls }) => calls[0][0]))).toEqual(new Set([7n]));
});

test('a hint puts the wanted text where the port saw the other', () => {
  const subject = call('strlen', { s: 'a-key-b\0' }, 's');
  const texts = changed(subject, (own) => own.follow({ seen: 'key', wanted: 'word' })).map(textOf);
  expect(texts.filter((text) => text === 'a-word-b\0').length).toBeGreaterThan(texts.length / 2);
});

test('changes do not grow a buffer that has no more room', () => {
  const results = changed(call('strlen', { s: 'a'.repeat(64) }, 's'), (own) => own.changeAtRandom(['token']));
  expect(Math.max(...results.map((result) => textOf(result).length))).toBe(64);
});

/** The distinct results of many changes to the text that write an X, each as its texts and numbers. */
function withTextChanged(subject) {
  const summary = ({ buffers, calls }) =>
    [...buffers.map(({ bytes }) => toText(bytes)), ...calls[0].filter((arg) => typeof arg === 'bigint')].join(
      ' ',
    );
  return [...new Set(changed(subject, (own) => own.changeText(0x58)).map(summary))];
}

test('changes to the text insert, replace, remove, repeat and swap', () => {
  expect(withTextChanged(call('memcmp', { a: 'ab', b: 'cd' }, 'a', 'b', 2n))).toEqual(
    expect.arrayContaining(['aXb cXd 3', 'ab cdX 2', 'Xb cd 2', 'ab d 2', 'abab cd 2', 'cd ab 2']),
  );
});

test('changes to the text leave a buffer that is no input', () => {
  const results = withTextChanged(call('memccpy', { dst: '##', src: 'ab' }, 'dst', 'src', 0n, 2n));
  expect(results.length).toBeGreaterThan(5);
  expect(results.filter((result) => !result.startsWith('## '))).toEqual([]);
});

test('changes to the text keep wide units whole', () => {
  const wide = (text) => text.replace(/[^]/g, '$&\0\0\0');
  for (const result of withTextChanged(call('wcslen', { s: wide('ab\0') }, 's')))
    expect(result).toBe(wide(result.replace(/([^])[^]{3}/g, '$1')));
});

import { expect, test } from 'vitest';
import { adapt } from './adapters.js';
import { createEnv, newString, readString } from './env.js';

/** What a printf on strings is given. A string among `args` is put in memory. */
function given(format, args, options = {}) {
  const env = createEnv();
  let seen;
  const port = adapt('snprintf', (_, ...values) => ((seen = values), ''), options);
  const passed = args.map((arg) => (typeof arg === 'string' ? newString(env, arg) : arg));
  port(env, 0, 0, newString(env, format), ...passed);
  return seen;
}

const declining = (reason) => expect.objectContaining({ message: expect.stringContaining(reason) });

test('each argument arrives as its conversion reads it', () => {
  expect(given('%d %u %c %*s %lu', [-1, -1, 0x141, 3, 'a', 5n])).toEqual([-1, 2 ** 32 - 1, 0x41, 3, 'a', 5]);
  expect(given('%lu', [-1n], { bigint: true })).toEqual([2n ** 64n - 1n]);
});

test('a string that is printed twice is not cut by the shorter precision', () => {
  expect(given('%1$s %1$.1s', ['a'.repeat(20)])).toEqual(['a'.repeat(20)]);
});

test.for([
  ['%x', [1], { conversions: 'd' }, 'the conversion %x'],
  ['%#x', [1], { flags: '-' }, 'the flag "#"'],
  ['%hd', [1], { lengths: [] }, 'the length h'],
  ['%*d', [1, 1], { star: false }, 'a * width'],
  ['%1$d', [1], { positional: false }, 'positional'],
  ['%lu', [-1n], {}, 'past 2^53'],
  ['%n', [8], {}, 'the conversion %n'],
  ['%1$d %1$u', [-1], {}, 'two types'],
  ['%2$.*1$d %1$u', [-1, 0], {}, 'two types'],
  ['%1$u %2$.*1$d', [-1, 0], {}, 'two types'],
])('%s is declined', ([format, args, options, reason]) => {
  expect(() => given(format, args, options)).toThrow(declining(reason));
});

test('a match is an index or the rest of the text', () => {
  const env = createEnv();
  const s = newString(env, 'abc');
  const found = [1, 'bc', -1, null, false].map((result) => adapt('strchr', () => result)(env, s, 98));
  expect(found).toEqual([s + 1, s + 1, 0, 0, 0]);
});

test('sscanf stores each value in its type, and null is EOF', () => {
  const env = createEnv();
  const scan = (values) =>
    adapt('sscanf', () => values)(env, newString(env, ''), newString(env, '%hd%*d%s'), 1000, 1008);
  expect(scan([-2, 'ab'])).toBe(2);
  expect([env.view.getUint32(1000, true), readString(env, 1008)]).toEqual([0xfffe, 'ab']);
  expect(scan(null)).toBe(-1);
  expect(() => scan(['x'])).toThrow('the value for %d is not an integer');
});

test('an unknown function or omission is refused', () => {
  expect(() => adapt('memcpy', () => 0)).toThrow('no form on strings');
  expect(() => adapt('strlen', () => 0, { without: ['sign'] })).toThrow('not "sign"');
});

test('a function of Math gets plain numbers, and its result has the C type', () => {
  const env = createEnv();
  expect(adapt('round', Math.round)(env, -0.5)).toBe(-0);
  expect(adapt('sqrtf', Math.sqrt)(env, 2)).toBe(Math.fround(Math.SQRT2));
  expect(adapt('lround', Math.round)(env, 2.5)).toBe(3n);
  expect([adapt('frexp', () => [0.5, 4])(env, 8, 1000), env.view.getInt32(1000, true)]).toEqual([0.5, 4]);
});

/** Of 13:05:`second` on Saturday, 1 January 2022. */
function formatted(format, size, options = {}, second = 9) {
  const env = createEnv();
  [second, 5, 13, 1, 0, 122, 6].forEach((value, i) => env.view.setInt32(1000 + 4 * i, value, true));
  const port = adapt('strftime', (text, date) => `${text} ${date.getFullYear()} ${date.getHours()}`, options);
  const length = port(env, 2000, size, newString(env, format), 1000);
  return length && readString(env, 2000);
}

test('strftime gets a Date with the fields as its local time, and its text must fit', () => {
  expect([formatted('%d', 11), formatted('%d', 10)]).toEqual(['%d 2022 13', 0]);
});

test.for([
  ['%j', { conversions: 'd' }, 9, 'the conversion %j'],
  ['%Z', {}, 9, 'the conversion %Z'],
  ['%Od', { flags: '-' }, 9, 'the flag "O"'],
  ['%3d', { widths: false }, 9, 'a width'],
  ['%d', {}, 60, 'a leap second'],
])('strftime declines %s', ([format, options, second, reason]) => {
  expect(() => formatted(format, 64, options, second)).toThrow(declining(reason));
});

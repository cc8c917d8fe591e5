import { expect, test } from 'vitest';
import { ERANGE } from '../errno.js';
import { machine, read } from '../testing.js';
import { sscanf } from './scanf.js';

/** Scans into two buffers of 8 bytes, and gives them without the bytes still untouched at their ends. */
function call(text: string, format: string) {
  const [env, a, b, f, s] = machine('########', '########', `${format}\0`, `${text}\0`);
  const count = sscanf(env, s, f, a, b);
  return { count, stored: [a, b].map((dst) => read(env, dst, 8).replace(/#+$/, '')), errno: env.errno };
}

test.each([
  ['', '%d', -1, '', ''],
  ['1', '%*d%d', -1, '', ''],
  ['-', '%d', 0, '', ''],
  ['-123', '%2hhd%hd', 2, '\xff', '\x17\0'],
  ['0x1f 017', '%hhi%zi', 2, '\x1f', '\x0f\0\0\0\0\0\0\0'],
  ['a b', '%2$c%1$2c', 2, ' b', 'a'],
  ['abcde', '%3s%s', 2, 'abc\0', 'de\0'],
  [']-ad', '%[]a-c-]%[^a]', 2, ']-a\0', 'd\0'],
  ['-zab', '%[z-a]', 1, '-za\0', ''],
  [' % 1.5', '%%%f%hhn', 1, '\0\0\xc0?', '\x06'],
  ['nan(1)', '%*f%hhn', 0, '\x06', ''],
])('sscanf(%j, %j)', (text, format, count, ...stored) => {
  expect(call(text, format)).toEqual({ count, stored, errno: 0 });
});

test.each([
  ['0x', '%x'],
  ['0x1', '%2i'],
  ['1e+', '%lf'],
  ['1e5', '%2f'],
  ['0x.', '%lf'],
  ['infin', '%f'],
  ['nan(', '%f'],
  ['ab', '%5c'],
])('%j only begins a match for %j', (text, format) => {
  expect(call(text, format)).toEqual({ count: 0, stored: ['', ''], errno: 0 });
});

test('reading again at the end of the input keeps ERANGE', () => {
  expect(call('1e999', '%lf').errno).toBe(ERANGE);
  expect(call('1e999 1', '%lf%d').errno).toBe(ERANGE);
  expect(call('1e999', '%lf%d').errno).toBe(ERANGE);
});

test('a literal byte above ASCII matches itself', () => {
  expect(call('\xe9a', '\xe9%c')).toEqual({ count: 1, stored: ['a', ''], errno: 0 });
});

test.each(['%Lf', '%p', '%lc', '%ls', '%l[a]', '%ms', "%'d"])('%s is refused', (format) => {
  expect(() => call('1', format)).toThrow(/^sscanf cannot convert "%.+": .* not supported$/);
});

test.each(['%', '%y', '%[a', '%hf', '%0$d', '%3$d'])('%s is an error', (format) => {
  expect(() => call('1', format)).toThrow(/^sscanf /);
});

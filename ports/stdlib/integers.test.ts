import { expect, test } from 'vitest';
import { EINVAL, ERANGE } from '../errno.js';
import { machine } from '../testing.js';
import { atoi, strtol, strtoul } from './integers.js';

/** The value, the bytes read (null if the end pointer is unwritten) and errno. */
function call(port: typeof strtol, text: string, base: number) {
  const [env, endptr, s] = machine('\0\0\0\0', `${text}\0`);
  const value = port(env, s, endptr, base);
  const end = env.view.getUint32(endptr, true);
  return [value, end === 0 ? null : end - s, env.errno];
}

test.each([
  [' -', 10, 0n, 0, 0],
  ['0xz', 0, 0n, 1, 0],
  ['0b1', 0, 0n, 1, 0],
  ['\v-0X1f', 16, -31n, 6, 0],
  ['0178', 0, 15n, 3, 0],
  ['0x', 36, 33n, 2, 0],
  ['-9223372036854775808', 10, -(2n ** 63n), 20, 0],
  ['9223372036854775808', 10, 2n ** 63n - 1n, 19, ERANGE],
  ['12', 1, 0n, null, EINVAL],
  ['12', 37, 0n, null, EINVAL],
])('strtol(%j, %d)', (text, base, ...expected) => {
  expect(call(strtol, text, base)).toEqual(expected);
});

test('strtoul wraps a minus sign, but not an overflow', () => {
  expect(call(strtoul, '-18446744073709551615', 10)).toEqual([1n, 21, 0]);
  expect(call(strtoul, '-18446744073709551616', 10)).toEqual([2n ** 64n - 1n, 21, ERANGE]);
  expect(call(strtoul, '9'.repeat(1e6), 10)).toEqual([2n ** 64n - 1n, 1e6, ERANGE]);
});

test('every base reads back what toString writes', () => {
  for (let base = 2; base <= 36; base++) {
    for (let bits = 1n; bits <= 64n; bits++) {
      const text = (2n ** bits - 1n).toString(base);
      expect(call(strtoul, text, base)).toEqual([2n ** bits - 1n, text.length, 0]);
    }
  }
});

test('atoi is decimal, and has no negative zero', () => {
  const [env, ...texts] = machine('010\0', '-0\0', '-2147483648\0');
  expect(texts.map((s) => atoi(env, s))).toEqual([10, 0, -(2 ** 31)]);
});

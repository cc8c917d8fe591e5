import { expect, test } from 'vitest';
import { machine, read } from './testing.js';
import * as libc from './wchar.js';

const wide = (...units: number[]) =>
  units.map((unit) => String.fromCharCode(...[0, 8, 16, 24].map((shift) => (unit >> shift) & 0xff))).join('');

test('units are signed, and their difference does not overflow', () => {
  const [env, low, high] = machine(wide(-(2 ** 31), 0), wide(2 ** 31 - 1, 0));
  expect(libc.wcscmp(env, low, high)).toBe(-1);
  expect(libc.wcsncmp(env, high, low, 2 ** 64)).toBe(1);
  expect(libc.wmemcmp(env, low, high, 2)).toBe(-1);
});

test('searches go by whole units', () => {
  const [env, needle, s] = machine(wide(0x10000, -1, 0), wide(0x10000, 0x10000, -1, 0));
  expect(libc.wcsnlen(env, s, 2 ** 64)).toBe(3);
  expect(libc.wcsstr(env, s, needle)).toBe(s + 4);
  expect([libc.wcschr(env, s, 0), libc.wcschr(env, s, 1)]).toEqual([s + 12, 0]);
  expect(libc.wcsrchr(env, s, 0x10000)).toBe(s + 4);
  expect([libc.wmemchr(env, s, -1, 2), libc.wmemchr(env, s, -1, 3)]).toEqual([0, s + 8]);
});

test('copies count in units, and read nothing past a bound', () => {
  const [env, dst, s, open] = machine('#'.repeat(20), wide(1, 0), wide(2));
  libc.wmemset(env, dst, -2, 5);
  libc.wcsncpy(env, dst, s, 4);
  libc.wcscat(env, dst, s);
  libc.wcsncpy(env, dst, open, 1);
  expect(read(env, dst, 20)).toBe(wide(2, 1, 0, 0, -2));
  libc.wmemmove(env, dst + 4, dst, 4);
  expect(read(env, dst, 20)).toBe(wide(2, 2, 1, 0, 0));
});

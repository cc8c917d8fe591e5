import { expect, test } from 'vitest';
import { ENOMEM } from './errno.js';
import * as libc from './index.js';
import { countReads, machine, read } from './testing.js';

test('helpers stay out of the package export', () => {
  expect(Object.keys(libc).filter((name) => !/^[a-z_]+$/.test(name))).toEqual([]);
});

test.each([2 ** 31, 2 ** 32, 2 ** 53 - 1, 2 ** 64])('a bound of %d is no bound', (n) => {
  const [env, dst, s] = machine('x\0######', 'ab\0');
  expect(libc.strnlen(env, s, n)).toBe(2);
  expect(libc.memchr(env, s, 0x62, n)).toBe(s + 1);
  expect(libc.strncmp(env, s, s, n)).toBe(0);
  expect(libc.strncasecmp(env, s, dst, n)).toBeLessThan(0);
  expect(read(env, libc.strndup(env, s, n), 3)).toBe('ab\0');
  libc.strncat(env, dst, s, n);
  expect(libc.strlcat(env, dst, s, n)).toBe(5);
  expect(read(env, dst, 7)).toBe('xabab\0#');
  expect(libc.memccpy(env, dst, s, 0, n)).toBe(dst + 3);
});

test('an unterminated source may end on the last byte of memory', () => {
  const [machineEnv, dst, s] = machine('\0#######', 'abc');
  const work = (env: libc.Env) => {
    libc.strncat(env, dst, s, 3);
    libc.strncpy(env, dst, s, 3);
    libc.strndup(env, s, 3);
    libc.strncmp(env, dst, s, 3);
    libc.strncasecmp(env, dst, s, 3);
    libc.memccpy(env, dst, s, 0, 3);
    libc.swab(env, s, dst, 3);
  };
  expect(() => countReads(machineEnv, work)).not.toThrow();
});

test('strdup and strndup report a failed allocation', () => {
  const [env, s] = machine('a\0');
  for (const port of [libc.strdup, libc.strndup]) {
    const full = { ...env, malloc: () => 0 };
    expect([port(full, s, 1), full.errno]).toEqual([0, ENOMEM]);
  }
});

test('swab does nothing with a negative count', () => {
  const [env, dst, s] = machine('##', 'ab');
  libc.swab(env, s, dst, -2);
  expect(read(env, dst, 2)).toBe('##');
});

import { expect, test } from 'vitest';
import { strdup, strlen } from '../index.js';
import { createEnv, newString, readString, writeString } from './env.js';

test('a bundled port runs on a new Env', () => {
  const env = createEnv();
  const s = newString(env, 'caf\xe9');
  expect(strlen(env, s)).toBe(4);
  expect(readString(env, strdup(env, s))).toBe('caf\xe9');
});

test('malloc gives aligned, distinct blocks, then NULL, then what was freed', () => {
  const env = createEnv(32);
  expect([env.malloc(0), env.malloc(9), env.malloc(1)]).toEqual([8, 16, 0]);
  env.free(8);
  expect([env.malloc(9), env.malloc(8)]).toEqual([0, 8]);
  expect([-1, NaN, 2 ** 64].map((size) => createEnv(32).malloc(size))).toEqual([0, 0, 0]);
});

test('free takes NULL and live blocks only', () => {
  const env = createEnv();
  const block = env.malloc(1);
  env.free(0);
  env.free(block);
  expect(() => env.free(block)).toThrow('not a live block');
});

test('a string is read up to its NUL, the limit or the end of memory', () => {
  const env = createEnv();
  const long = 'x'.repeat(200_000);
  expect(readString(env, newString(env, long))).toBe(long);
  expect(readString(env, writeString(env, 8, 'ab\0c'))).toBe('ab');
  expect(readString(env, 8, 1)).toBe('a');
  env.mem.fill(0x7a, -2);
  expect(readString(env, env.mem.length - 2)).toBe('zz');
});

test('text that is not bytes, or that does not fit, is refused', () => {
  expect(() => newString(createEnv(), '\u20ac')).toThrow('U+20ac is not one byte');
  expect(() => newString(createEnv(16), 'eight...')).toThrow('no room');
});

import { expect, test } from 'vitest';
import { ENOMEM } from '../errno.js';
import { machine, read } from '../testing.js';
import { fgetc, fgets, fread, getdelim, getline } from './stream.js';

function open(contents: string) {
  const [env, dst, line, capacity, file, start] = machine(
    ...[8, 4, 8, 12].map((n) => '\0'.repeat(n)),
    contents,
  );
  env.mem.fill(0x23, dst, line);
  env.view.setUint32(file, start, true);
  env.view.setUint32(file + 4, start + contents.length, true);
  const state = () => [env.view.getUint32(file, true) - start, env.view.getUint32(file + 8, true)];
  return { env, dst, line, capacity, file, state };
}

test('only a read past the last byte sets the flag', () => {
  const { env, file, state } = open('\xff');
  expect([fgetc(env, file), state()]).toEqual([255, [1, 0]]);
  expect([fgetc(env, file), state()]).toEqual([-1, [1, 1]]);
});

test('fgets stops at a newline or a full buffer, and leaves dst alone at the end', () => {
  const { env, dst, file, state } = open('a\0\nbc');
  expect([fgets(env, dst, 8, file), read(env, dst, 5)]).toEqual([dst, 'a\0\n\0#']);
  expect([fgets(env, dst, 3, file), state()]).toEqual([dst, [5, 0]]);
  expect([fgets(env, dst, 3, file), read(env, dst, 3), state()]).toEqual([0, 'bc\0', [5, 1]]);
  expect([fgets(env, dst, 0, file), fgets(env, dst, 1, file)]).toEqual([0, dst]);
});

test('fread consumes a partial element without counting it', () => {
  const { env, dst, file, state } = open('abcde');
  expect([fread(env, dst, 2, 4, file), read(env, dst, 6), state()]).toEqual([2, 'abcde#', [5, 1]]);
});

test('getline grows its block, and loses nothing when there is no room', () => {
  const long = 'x'.repeat(200);
  const { env, line, capacity, file, state } = open(`a\xff${long}`);
  expect(getdelim(env, line, capacity, -1, file)).toBe(2);
  const full = { ...env, malloc: () => 0 };
  expect([getline(full, line, capacity, file), full.errno, state()]).toEqual([-1, ENOMEM, [2, 0]]);
  expect([getline(env, line, capacity, file), state()]).toEqual([200, [202, 1]]);
  expect(getline(env, line, capacity, file)).toBe(-1);
  expect(read(env, env.view.getUint32(line, true), 201)).toBe(`${long}\0`);
  expect(env.view.getBigUint64(capacity, true)).toBeGreaterThan(200);
});

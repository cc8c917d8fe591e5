import { expect, test } from 'vitest';
import * as ports from '../../ports/index.js';
import { call, executor, judgeOf } from '../testing/in-process.js';

const divergenceOf = (subject, port) => judgeOf(subject.function, port).run(subject).divergence;

/** The bundled port, and then something more. */
const andThen =
  (name, more) =>
  (env, ...args) => {
    const result = ports[name](env, ...args);
    more(env, result, ...args);
    return result;
  };

const copy = call('strcpy', { dst: '####', src: 'ab\0' }, 'dst', 'src');
const duplicate = call('strdup', { s: 'ab\0' }, 's');

test.each([
  ['undefined', undefined],
  ['a fraction', 2.5],
  ['a promise', Promise.resolve(2)],
  ['a bigint', 2n],
  ['a string', '2'],
  ['NaN', NaN],
])('%s is no size_t', (_, value) => {
  expect(divergenceOf(call('strlen', { s: 'ab\0' }, 's'), () => value).kind).toBe('return-type');
});

test('only the sign of an ordering counts, and only whether a truth is zero', () => {
  const less = call('strcmp', { a: 'a\0', b: 'c\0' }, 'a', 'b');
  expect(divergenceOf(less, () => -1000)).toBeUndefined();
  expect(divergenceOf(less, () => 1).symptom).toBe('opposite order');
  expect(divergenceOf(less, () => -0.5).kind).toBe('return-type');
  expect(divergenceOf(call('isalpha', {}, 97n), () => -7)).toBeUndefined();
  expect(divergenceOf(call('isalpha', {}, 97n), () => true).kind).toBe('return-type');
  expect(divergenceOf(call('tolower', {}, 65n), () => 98).kind).toBe('return');
});

test.each([
  ['in the slack of a destination', ({ mem }, dst) => (mem[dst + 3] = 0), { name: 'dst', offset: 3 }],
  ['past a destination', ({ mem }, dst) => (mem[dst + 4] = 0), { name: 'dst', offset: 4 }],
  ['before it', ({ mem }, dst) => (mem[dst - 1] = 0), { name: 'dst', offset: -1 }],
  ['in the source', ({ mem }, _, __, src) => (mem[src] = 0), { name: 'src', offset: 0 }],
  ['through NULL', ({ mem }) => (mem[0] = 0), { name: 'mem', offset: 0 }],
  ['in the heap', ({ mem }) => (mem[9000] = 0), { name: 'mem', offset: 9000 }],
])('a write %s is a finding, and leaves memory clean for the next case', (_, write, at) => {
  expect(divergenceOf(copy, andThen('strcpy', write))).toMatchObject({ kind: 'memory', at });
  expect(executor.sweep()).toBe(true);
});

test('scratch blocks are the business of the port, up to their last byte', () => {
  const scratch = (written) =>
    andThen('strcpy', (env) => {
      const block = env.malloc(100);
      env.mem.fill(0, block, block + written);
    });
  expect(divergenceOf(copy, scratch(100))).toBeUndefined();
  expect(divergenceOf(copy, scratch(101)).kind).toBe('memory');
});

test('malloc reuses what was freed, and returns 0 past its room', () => {
  const blocks = [];
  const churn = andThen('strcpy', (env) => {
    for (let i = 0; i < 100; i++) env.free((blocks[i] = env.malloc(50_000)));
    blocks.push(env.malloc(2 ** 30));
  });
  expect(divergenceOf(copy, churn)).toBeUndefined();
  expect(blocks.indexOf(0)).toBe(100);
});

test('an allocated result must be a live block that is large enough', () => {
  expect(divergenceOf(duplicate, ports.strdup)).toBeUndefined();
  expect(divergenceOf(duplicate, (_, s) => s).kind).toBe('allocation');
  expect(
    divergenceOf(
      duplicate,
      andThen('strdup', (env, block) => env.free(block)),
    ).kind,
  ).toBe('allocation');
  expect(divergenceOf(duplicate, (env, s) => ports.strcpy(env, env.malloc(2), s)).symptom).toBe('too small');
  expect(
    divergenceOf(
      duplicate,
      andThen('strdup', (env, _, s) => env.free(s)),
    ).kind,
  ).toBe('heap');
});

test('errno counts', () => {
  expect(
    divergenceOf(
      copy,
      andThen('strcpy', (env) => (env.errno = 34)),
    ).symptom,
  ).toBe('ERANGE for 0');
});

test('what strxfrm leaves in a destination that is too small is open, and nothing past it', () => {
  const tooSmall = call('strxfrm', { dst: '###', src: 'abcd\0' }, 'dst', 'src', 2n);
  const scribble =
    (count) =>
    ({ mem }, dst) => (mem.fill(1, dst, dst + count), 4);
  expect(divergenceOf(tooSmall, scribble(2))).toBeUndefined();
  expect(divergenceOf(tooSmall, scribble(3)).kind).toBe('memory');
});

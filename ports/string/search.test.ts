import fc from 'fast-check';
import { expect, test } from 'vitest';
import { countReads, machine } from '../testing.js';
import { findUnits, type Units } from './match.js';
import { memmem, strcasestr, strstr } from './search.js';
import { strcspn, strspn } from './span.js';

const at = (base: number, offset: number) => (offset < 0 ? 0 : base + offset);

test('searches agree with indexOf on haystacks built from pieces of the needle', () => {
  const needles = fc.string({ unit: fc.constantFrom('a', 'b'), maxLength: 9 });
  const property = fc.property(needles, fc.array(fc.nat(9)), (needle, cuts) => {
    const haystack = cuts.map((cut) => needle.slice(0, cut)).join('');
    const [env, upper, n, h] = machine(`${needle.toUpperCase()}\0`, `${needle}\0`, `${haystack}\0`);
    const expected = at(h, haystack.indexOf(needle));
    expect(memmem(env, h, haystack.length, n, needle.length)).toBe(expected);
    expect(strstr(env, h, n)).toBe(expected);
    expect(strcasestr(env, h, upper)).toBe(expected);
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
});

test('a partial match may outgrow the shared table', () => {
  const [env, n, h] = machine(`${'ab'.repeat(3000)}c\0`, `${'ab'.repeat(3005)}c\0`);
  expect(strstr(env, h, n)).toBe(h + 10);
});

test('wide units match only on unit boundaries', () => {
  const wide: Units = { width: 4, terminated: true, read: ({ view }, p) => view.getInt32(p, true) };
  const [env, n, h] = machine('aaaa', 'baaaabbbaaaa\0\0\0\0');
  expect(findUnits(env, wide, h, Infinity, n, 1)).toBe(h + 8);
});

test.each([strstr, strcasestr, strspn, strcspn])('%o is linear on hostile input', (port) => {
  const run = 'a'.repeat(1000);
  for (const second of [`${run}b`, `b${run}`, `${run}b${run}`, `${'b'.repeat(1000)}a`, 'b'.repeat(1000)]) {
    const [env, b, a] = machine(`${second}\0`, `${run.repeat(5)}\0`);
    expect(countReads(env, (counted) => port(counted, a, b))).toBeLessThan(5 * (5000 + second.length));
  }
});

test('memmem is linear, and reads nothing after the haystack', () => {
  const [env, n, h] = machine(`${'a'.repeat(999)}b`, 'a'.repeat(5000));
  expect(countReads(env, (counted) => memmem(counted, h, 5000, n, 1000))).toBeLessThan(5 * 6000);
});

test.each([strstr, strcasestr])('%o stops at an early match', (port) => {
  const [env, n, h] = machine('ab\0', `xab${'x'.repeat(5000)}\0`);
  expect(countReads(env, (counted) => port(counted, h, n))).toBeLessThan(20);
});

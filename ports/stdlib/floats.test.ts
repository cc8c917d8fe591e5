import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ERANGE } from '../errno.js';
import * as other from '../styles/numbers.js';
import { machine } from '../testing.js';
import { strtod, strtof } from './floats.js';

/** The value, the bytes read and errno. */
function call(port: typeof strtod, text: string) {
  const [env, endptr, s] = machine('\0\0\0\0', `${text}\0`);
  return [port(env, s, endptr), env.view.getUint32(endptr, true) - s, env.errno];
}

test.each([
  [' -.', 0, 0, 0],
  ['-0x.p1', -0, 2, 0],
  ['1.e+', 1, 2, 0],
  ['-infinit', -Infinity, 4, 0],
  ['NaN(1', NaN, 3, 0],
  ['nan(99999999999999999999)', NaN, 25, 0],
  ['0e999999999', 0, 11, 0],
  ['1e999999999', Infinity, 11, ERANGE],
  ['0x1.fffffffffffff8p1023', Infinity, 23, ERANGE],
  ['0x1p-1074', 5e-324, 9, 0],
  ['0x1p-1075', 0, 9, ERANGE],
  ['0x1.fffffffffffffp-1023', 2 ** -1022, 23, ERANGE],
  ['0x1.fffffffffffff8p-1023', 2 ** -1022, 24, 0],
  ['0x30000002222225p-1077', 0x6000000444445 * 5e-324, 22, ERANGE],
])('strtod(%j)', (text, ...expected) => {
  expect(call(strtod, text)).toEqual(expected);
});

test('strtof rounds once', () => {
  expect(call(strtof, '7.038531e-26')).toEqual([7.038530691851209e-26, 12, 0]);
  expect(call(strtof, '16777217.000000001')).toEqual([16777218, 18, 0]);
});

test('the millionth digit breaks a tie', () => {
  const tie = `9007199254740993.${'0'.repeat(1e6)}`;
  expect(call(strtod, tie)[0]).toBe(2 ** 53);
  expect(call(strtod, `${tie}1`)[0]).toBe(2 ** 53 + 2);
  expect(call(strtod, `0.${'0'.repeat(1e6)}1e1000001`)[0]).toBe(1);
});

test.each([
  ['strtod', strtod, other.strtod, 53n, -1075, 975],
  ['strtof', strtof, other.strtof, 24n, -150, 108],
])('%s agrees with exact fractions at and beside ties', (_, port, reference, precision, min, max) => {
  const odd = fc.bigInt(0n, 2n ** precision - 1n).map((n) => 2n * n + 1n);
  const property = fc.property(odd, fc.integer({ min, max }), fc.bigInt(-1n, 1n), (tie, power, hair) => {
    const digits = power < 0 ? tie * 5n ** BigInt(-power) : tie << BigInt(power);
    const decimal = `${digits * 1000n + hair}e${Math.min(power, 0) - 3}`;
    const hex = `0x${((tie << 40n) + hair).toString(16)}p${power - 40}`;
    for (const text of [decimal, hex]) expect(call(port, text)).toEqual(call(reference, text));
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

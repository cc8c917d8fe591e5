import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ENOMEM } from '../errno.js';
import { countReads, machine, read } from '../testing.js';
import type { Variadic } from '../types.js';
import { asprintf, snprintf, sprintf } from './printf.js';

function format(text: string, ...args: Variadic[]): string {
  const [env, dst, f] = machine('#'.repeat(1500), `${text}\0`);
  return read(env, dst, sprintf(env, dst, f, ...args));
}

test.each<[string, Variadic[], string]>([
  ['%05d|%-4i|% d|%+ d', [-42, 7, 1, 1], '-0042|7   | 1|+1'],
  ['%.0d|%#.0o|%#x|%#X|%06.3u', [0, 0, 0, 255, 5], '|0|0|0XFF|   005'],
  ['%hhd %hu %u', [0x181, -1, -1], '-127 65535 4294967295'],
  ['%ld %zx', [2n ** 63n, -1n], '-9223372036854775808 ffffffffffffffff'],
  ['%0*d|%.*f', [-3, 1, -2, 1], '1  |1.000000'],
  ['%2$0*1$.1f|%3$c%3$c%%', [-5, 1, 0x141], '1.0  |AA%'],
  ['%.0f %.0f %.2f %.0e %.0e %.0e', [0.5, 1.5, 0.125, 25, 95, 2.5e21], '0 2 0.12 2e+01 1e+02 2e+21'],
  ['%.1f %.1f', [-0, 1e21], '-0.0 1000000000000000000000.0'],
  ['%g %g %g %.3g %g', [0.0001, 0.00001, 100000, 999.78, 0], '0.0001 1e-05 100000 1e+03 0'],
  ['%#g %#.2g', [999999.5, 99.9], '1.00000e+06 1.0e+02'],
  ['%a %.0a %A %#a', [0.1, 1.5, 5e-324, 0], '0x1.999999999999ap-4 0x2p+0 0X0.0000000000001P-1022 0x0.p+0'],
  ['%05f|%+E', [-Infinity, NaN], ' -inf|+NAN'],
])('%s', (text, args, expected) => {
  expect(format(text, ...args)).toBe(expected);
});

test('any precision gives the exact value, rounded half to even', () => {
  const property = fc.property(
    fc.nat(),
    fc.integer({ min: 1, max: 1074 }),
    fc.nat(3),
    (units, shift, cut) => {
      const places = Math.max(shift - cut, 0);
      const exact = BigInt(units) * 5n ** BigInt(shift);
      const unit = 10n ** BigInt(shift - places);
      const printed = BigInt(
        format('%.*f', places, units / 2 ** (shift >> 1) / 2 ** (shift - (shift >> 1))).replace('.', ''),
      );
      const error = 2n * (printed * unit - exact);
      expect(error ** 2n < unit ** 2n || (error ** 2n === unit ** 2n && printed % 2n === 0n)).toBe(true);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

test('what does not fit is counted, up to INT_MAX', () => {
  const [env, dst, count, f] = machine('#####', '#########', '%.*f%ln\0');
  expect(snprintf(env, dst, 4, f, 2 ** 31 - 3, 0.5, count)).toBe(2 ** 31 - 1);
  expect(read(env, dst, 14)).toBe('0.5\0#\xff\xff\xff\x7f\0\0\0\0#');
  expect([snprintf(env, 0, 0, f, 2 ** 31 - 2, 0.5, count), env.errno]).toEqual([-1, 75]);
});

test('a precision bounds what %s reads', () => {
  const [env, dst, f, s] = machine('####', '%.3s\0', 'abc');
  countReads(env, (counted) => snprintf(counted, dst, 2 ** 64, f, s));
  expect(read(env, dst, 4)).toBe('abc\0');
});

test('asprintf stores its block, or reports that there is no room', () => {
  const [env, out, f] = machine('####', '%*d\0');
  expect(asprintf(env, out, f, 2, 7)).toBe(2);
  expect(read(env, env.view.getUint32(out, true), 3)).toBe(' 7\0');
  expect([asprintf(env, out, f, 5000, 7), env.errno]).toEqual([-1, ENOMEM]);
});

test.each(['%L', '%p', '%m', "%'", '%llf', '%y', '%5', '%2$d'])('%s is refused', (text) => {
  expect(() => format(text, 1)).toThrow(`printf cannot format "${text}": `);
});

import { expect, test } from 'vitest';
import { call, judgeOf } from '../../testing/in-process.js';

const problemOf = (subject) => judgeOf(subject.function, () => 0).load(subject);
const room = (size) => '#'.repeat(size);
const print = (format, buffers, ...args) =>
  call('snprintf', { dst: room(8), format: `${format}\0`, ...buffers }, 'dst', 8n, 'format', ...args);
const scan = (s, format, size = 8) =>
  call('sscanf', { s: `${s}\0`, format: `${format}\0`, out: room(size) }, 's', 'format', 'out');
const sprintf = (size) => call('sprintf', { dst: room(size), format: '%.3f\0' }, 'dst', 'format', 9.9996);

test.each([
  [print('%d', {}), /too few arguments/],
  [print('%s', {}, 1n), /a string for %s, but is given an integer/],
  [print('%s', {}, null), /a string for %s, but is given null/],
  [print('%d', {}, 1.5), /an integer for %d/],
  [print('%d', {}, 2n ** 32n), /a 32-bit integer/],
  [print('%s', { s: 'ab' }, 's'), /has no NUL/],
  [print('%.3s', { s: 'ab' }, 's'), /has no NUL/],
  [print('%s', {}, 'format', 'dst'), undefined],
  [print('%.1s', {}, 'dst'), /overlap/],
  [print('%ln', { count: room(4) }, 'count'), /8 bytes/],
  [print('%#d', {}, 1n), /flag "#" is undefined/],
  [print('%.2c', {}, 1n), /precision is undefined/],
  [print('%Lf', {}, 1.5), /left out/],
  [print('%p', {}, null), /left out/],
  [print('%y', {}), /no conversion/],
  [print('50%', {}), /no conversion/],
  [print('%1$d%d', {}, 1n, 2n), /position of every argument/],
  [print('%2$d', {}, 1n, 2n), /argument 1 is skipped/],
  [print('%1$d%1$f', {}, 1n), /one type for argument 1/],
  [print('%*d', {}, -(2n ** 31n), 1n), /limit/],
  [print('%2$.*1$f', {}, 2n, 1n), undefined],
  [sprintf(6), /write 7 bytes/],
  [sprintf(7), undefined],
  [scan('abcd e', '%s', 4), /5 bytes/],
  [scan('abcd efghijk', '%s', 5), undefined],
  [scan('1', '%lf', 4), /8 bytes/],
  [scan('1', '%d%d'), /too few arguments/],
  [scan('128', '%hhd'), /overflow is undefined/],
  [scan('-128', '%hhd'), undefined],
  [scan('a', '%[a'), /not closed/],
  [scan('a', '%ms'), /left out/],
  [call('atoi', { s: '2147483648\0' }, 's'), /fits in 32 bits/],
  [call('atoi', { s: '-2147483648\0' }, 's'), undefined],
  [call('wcslen', { s: '#\0\0\0\0\0\0\0' }, 's+1'), /aligned to 4 bytes/],
  [call('qsort', { base: 'abc' }, 'base', 2n, 2n, { callback: 'by_byte' }), /read 4 bytes/],
  [call('bsearch', { key: 'b', base: 'cba' }, 'key', 'base', 3n, 1n, { callback: 'by_byte' }), /sorted/],
])('case %# is judged before glibc sees it', (subject, problem) => {
  if (problem) expect(problemOf(subject)).toMatch(problem);
  else expect(problemOf(subject)).toBeUndefined();
});

test('the addon passes more integers and doubles than there are registers, in order', () => {
  const values = Array.from({ length: 24 }, (_, i) => (i % 2 ? i + 0.5 : BigInt(i)));
  const subject = call(
    'snprintf',
    { dst: room(120), format: `${'%d %g '.repeat(12)}\0` },
    'dst',
    120n,
    'format',
    ...values,
  );
  const { buffers, returns } = judgeOf('snprintf', () => 0).ask(subject);
  expect(Buffer.from(buffers[0]).toString('latin1', 0, Number(returns[0]))).toBe(`${values.join(' ')} `);
});

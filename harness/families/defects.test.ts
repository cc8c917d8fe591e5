import { describe, expect, test } from 'vitest';
import { sscanf } from '../../ports/index.js';
import { toText } from '../base/bytes.js';
import { Rng } from '../base/rng.js';
import { compare } from '../compare/compare.js';
import { mendedAnswers, probeDefects } from '../compare/defects.js';
import { callText } from '../report/call-text.js';
import { addon, call, judgeOf } from '../testing/in-process.js';
import { caseOf } from './calls.js';
import { DEFECTS } from './catalog.js';
import { isPlatformChoice, PLATFORM_CHOICES } from './platform.js';

const present = probeDefects(judgeOf);
const ROOM = '#'.repeat(16);

const prints =
  (text) =>
  ({ mem }, dst) => (mem.set(Buffer.from(`${text}\0`), dst), text.length);
const reads = (value, errno) => (env) => ((env.errno = errno), value);
const scans =
  (count, value, consumed) =>
  ({ view }, s, format, out, n) => {
    if (value !== undefined) view.setFloat64(out, value, true);
    if (consumed !== undefined) view.setInt32(n, consumed, true);
    return count;
  };
const setting =
  (errno, port) =>
  (env, ...args) => ((env.errno = errno), port(env, ...args));
const print = (format, ...values) =>
  call('snprintf', { dst: ROOM, format: `${format}\0` }, 'dst', 16n, 'format', ...values);
const parse = (name, text) => call(name, { s: `${text}\0` }, 's', null);
const scan = (s, format) =>
  call('sscanf', { s: `${s}\0`, format: `${format}\0`, out: ROOM, n: ROOM }, 's', 'format', 'out', 'n');

const STATE = '\0'.repeat(8);
const inYear = (year) =>
  '\0'.repeat(12) + toText(new Uint8Array(Int32Array.of(1, 0, year - 1900).buffer)) + '\0'.repeat(32);
const failing = (errno) => setting(errno, () => -1);
const dating =
  (weekday) =>
  ({ view }, s, format, tm) => (
    [1, 0, -1900, weekday].forEach((value, i) => view.setInt32(tm + 12 + 4 * i, value, true)),
    s + 5
  );
const stoppingAt = (offset) =>
  setting(84, ({ view }, dst, src) => (view.setUint32(src, view.getUint32(src, true) + offset, true), -1));

const TINY = 0x6000000444445 * 2 ** -1074;

// Each row: the defect, a case, and ports that are right, that copy a glibc that has it, and that are wrong in a third way.
describe.each([
  ['hash-g-drops-zeros', print('%#g', 999999.5), prints('1.00000e+06'), prints('1.e+06'), prints('1e+06')],
  ['hash-g-drops-zeros', print('%#.2G', -99.9), prints('-1.0E+02'), prints('-1.E+02'), prints('-100.')],
  [
    'subnormal-rounded-down',
    parse('strtod', '0x30000002222225p-1077'),
    reads(TINY, 34),
    reads(TINY - 5e-324, 34),
    reads(TINY, 0),
  ],
  [
    'subnormal-rounded-down',
    parse('strtod', '0x40000000000002p-1096'),
    reads(2 ** -1042, 34),
    reads(2 ** -1042, 0),
    reads(2 ** -1041, 34),
  ],
  [
    'subnormal-rounded-down',
    parse('strtof', '0x0.7ffffd4p-126'),
    reads(0x3fffff * 2 ** -149, 34),
    reads(0x3ffffe * 2 ** -149, 34),
    reads(0, 34),
  ],
  ['positional-width-pads-zeros', print('%1$0*2$g', 5, -4n), prints('5   '), prints('5000'), prints('0005')],
  [
    'scanf-clears-errno',
    scan('1e999', '%lf%d'),
    setting(34, scans(1, Infinity)),
    scans(1, Infinity),
    setting(22, scans(1, Infinity)),
  ],
  [
    'scanf-high-literal-sets-errno',
    scan('\xe91', '\xe9%lf'),
    scans(1, 1),
    setting(84, scans(1, 1)),
    scans(0),
  ],
  [
    'nan-payload-sets-errno',
    parse('strtod', 'nan(99999999999999999999)'),
    reads(NaN, 0),
    reads(NaN, 34),
    reads(NaN, 22),
  ],
  ['scanf-leaves-nan-payload', scan('nan(1)', '%lf%n'), scans(1, NaN, 6), scans(1, NaN, 3), scans(1, NaN, 4)],
  ['scanf-takes-unfinished-number', scan('1e+', '%lf'), scans(0), scans(1, 1), scans(-1)],
  ['scanf-takes-unfinished-number', scan('0x', '%lx'), scans(0), scans(1, 0), scans(1, 1)],
  ['scanf-takes-hex-point', scan('0x.', '%lf'), scans(0), scans(1, 0), scans(1)],
  [
    'scanf-takes-short-chars',
    scan('1ab', '%lf%5c'),
    scans(1, 1),
    (env, s, format, out, text) => (env.mem.set([97, 98], text), scans(2, 1)(env, s, format, out)),
    scans(0, 1),
  ],
  ['scanf-short-chars-give-eof', scan('ab', '%*5c'), scans(0), scans(-1), scans(1)],
  [
    'unsigned-wchar',
    call('wmemcmp', { a: '\0\0\0\0\0\0\0\x80', b: '\0\0\0\0a\0\0\0' }, 'a', 'b', 2n),
    () => -5,
    () => 5,
    () => 0,
  ],
  [
    'underflow-before-rounding',
    parse('strtod', '0x1.fffffffffffff8p-1023'),
    reads(2 ** -1022, 0),
    reads(2 ** -1022, 34),
    reads(0, 0),
  ],
  ['ilogb-constants', caseOf('ilogb', NaN), reads(-(2 ** 31), 33), reads(2 ** 31 - 1, 33), reads(0, 33)],
  ['remainder-zero-sign', caseOf('remainder', 7e-271, 2e-323), () => 0, () => -0, () => 5e-324],
  [
    'strftime-short-century',
    caseOf('strftime', '###', 3n, '%C\0', inYear(999)),
    prints('09'),
    prints('9'),
    prints(' 9'),
  ],
  [
    'strptime-weekday-of-year-0',
    caseOf('strptime', '0-1-1\0', '%F\0', '\0'.repeat(56)),
    dating(6),
    dating(0),
    dating(1),
  ],
  ['utf8-past-unicode', caseOf('mbrlen', '\xf4\x90\x80\x80', 4n, STATE), failing(84), () => 4, () => 3],
  ['utf8-error-comes-late', caseOf('mbrlen', '\xe0\x80', 2n, STATE), failing(84), () => -2, () => 2],
  ['mbtowc-sets-no-errno', caseOf('mbtowc', null, 'a', 0n), failing(84), () => -1, () => -2],
  ['mbtowc-reads-past-n', caseOf('mblen', '\0', 0n), () => -1, () => 0, () => -2],
  [
    'mbsrtowcs-passes-error',
    {
      ...call('mbsrtowcs', { dst: '####', s: '\xe0\x80\0', state: STATE }, 'dst', 'src', 1n, 'state'),
      slots: [{ name: 'src', kind: 'pointer', value: { name: 's', offset: 0 } }],
    },
    stoppingAt(0),
    stoppingAt(2),
    stoppingAt(3),
  ],
  [
    'scanf-zeroes-errno',
    { ...scan(' ', '%d'), conditions: { errno: 34 } },
    scans(-1),
    setting(0, scans(-1)),
    setting(22, scans(-1)),
  ],
])('%s, row %#', (name, subject, right, copy, third) => {
  const has = present.some((defect) => defect.name === name);
  const verdict = (port, defects = present) => judgeOf(subject.function, port, defects).run(subject);

  test('the right answer passes, and counts as excused where glibc has the defect', () => {
    expect(verdict(right).divergence).toBeUndefined();
    expect(verdict(right).defect?.names).toEqual(has ? [name] : undefined);
    expect(verdict(right, []).divergence !== undefined).toBe(has);
  });

  test("the defect's answer passes only where glibc gives it", () => {
    expect(verdict(copy).divergence === undefined).toBe(has);
  });

  test('a third answer is caught', () => {
    expect(verdict(third).divergence).toBeDefined();
  });
});

test.each([
  print('%#g', 999999.4),
  print('%#g', 1000000),
  print('%g', 999999.5),
  parse('strtod', '0x30000002222226p-1077'),
  parse('strtod', '5e-324'),
  parse('strtod', 'nan(18446744073709551615)'),
  scan('1e1', '%lf'),
  scan('0xe', '%lf'),
  scan('0x', '%d'),
  scan('abcde', '%5c'),
  parse('strtod', '0x1.fffffffffffff7p-1023'),
  parse('strtod', '0x1p-1022'),
  call('wcscmp', { a: '\0\0\0\0\0\0\0\x80', b: '\0\0\0\0a\0\0\0' }, 'a', 'b'),
])('no defect covers the near miss %#', (subject) => {
  expect(
    DEFECTS.flatMap(
      ({ covers }) => covers[subject.function]?.(subject, new Set(DEFECTS.map(({ name }) => name))) ?? [],
    ),
  ).toEqual([]);
});

test.runIf(addon.glibcVersion === '2.36')('the probes find what glibc 2.36 has, and nothing else', () => {
  const absent = ({ name }) =>
    name === 'scanf-short-chars-give-eof' || (isPlatformChoice(name) && process.arch === 'x64');
  expect(present).toEqual(DEFECTS.filter((defect) => !absent(defect)));
});

test('the right answer is the same whichever defects a distribution has mended', () => {
  const judge = judgeOf('sscanf', sscanf);
  const real = (subject) => judge.ask(subject);
  const inputs = [
    'nan()',
    'nan(',
    '0x',
    '0x.',
    '1e999',
    '1e-999e',
    '0x0.7ffffd4p-126',
    '1.17549435e-38',
    '\xe9',
    '',
  ];
  const subjects = inputs.flatMap((first) =>
    inputs.flatMap((second) =>
      ['%f%f%5c', '\xe9%f%x%d', '%f\xe9%f%n'].map((format) =>
        caseOf(
          'sscanf',
          `${format[0] === '%' ? '' : '\xe9'}${first}${second}\0`,
          `${format}\0`,
          ROOM,
          ROOM,
          ROOM,
        ),
      ),
    ),
  );
  const answers = subjects.map((subject) => judge.run(subject)?.actual);
  const own = present.filter(({ covers }) => 'sscanf' in covers);
  const rng = new Rng(1);
  for (let round = 0; round < 24; round++) {
    const mended = own.filter(() => rng.oneIn(2));
    const left = own.filter((defect) => !mended.includes(defect));
    // This library, as it would be with those fixes.
    const ask = (subject) =>
      mendedAnswers(subject, mended, real, new Set(own.map(({ name }) => name))).at(0)?.outcome ??
      real(subject);
    const wrong = subjects.filter((subject, i) => {
      const right = answers[i] && (mendedAnswers(subject, left, ask).at(0)?.outcome ?? ask(subject));
      return right && compare(judge.target.contract, subject, right, answers[i]);
    });
    expect(
      wrong.map((subject) => callText(judge.target.contract, subject)),
      `with only ${left.map(({ name }) => name)}`,
    ).toEqual([]);
  }
});

test('each choice of a platform is in the register', () => {
  expect(DEFECTS.map(({ name }) => name)).toEqual(expect.arrayContaining([...PLATFORM_CHOICES]));
});

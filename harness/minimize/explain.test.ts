import { expect, test } from 'vitest';
import { getdelim, memcpy, memset, strlen } from '../../ports/index.js';
import { Rng } from '../base/rng.js';
import { withBuffer } from '../case/case.js';
import { storeCase } from '../case/convert.js';
import { Draw } from '../contract/ingredients/draw.js';
import { RandomCases } from '../generate/random-cases.js';
import { explanationLines } from '../report/explanation.js';
import { call, contracts, frame, judgeOf } from '../testing/in-process.js';
import { explain } from './explain.js';
import { fitted } from './minimize.js';

/** `hidden` picks the variations that give no evidence, as if another fault met them first. */
function factsOf(port, subject, hidden = () => false) {
  const judge = judgeOf(subject.function, port);
  const { contract } = judge.target;
  const trial = (varied) => {
    const whole = fitted(contract, frame, varied, false);
    const verdict = whole && !hidden(whole) ? judge.run(whole) : undefined;
    return verdict && verdict.divergence !== undefined;
  };
  expect(trial(subject)).toBe(true);
  return explain(contract, frame, subject, trial);
}

const explained = (port, subject, hidden) =>
  explanationLines(contracts.get(subject.function), subject, factsOf(port, subject, hidden));

async function planted(fault, buffers, args, hidden) {
  const [name] = fault.split('-');
  const port = (await import(`../../ports/faulty/${fault}.ts`))[name];
  return explained(port, call(name, buffers, ...args), hidden);
}

const UNPADDED = ['strncpy-no-padding', { dst: '##', src: '\0' }, ['dst', 'src', 2n]];
const FORMAT = [{ dst: '#', format: 'a\0' }, ['dst', 1n, 'format']];
const MEMSET = call('memset', { dst: '#'.repeat(100) }, 'dst', 97n, 20n);
const onlyWhen = (lines) => lines.flatMap((line) => /only when (.*)/.exec(line)?.[1] ?? []);

const memsetWrongWhen = (wrong) => (env, dst, c, n) => memset(env, dst, wrong(n) ? c + 1 : c, n);

test('a relation is said in place of the bounds that follow from it', async () => {
  expect(await planted(...UNPADDED)).toEqual([
    'only when n >= the length of src + 2',
    'fails for any alignment',
  ]);
});

test.for([
  [
    'strncpy-always-terminates',
    { dst: '#', src: 'a' },
    ['dst', 'src', 1n],
    ['n <= the length of src', 'n >= 1'],
  ],
  [
    'strncat-no-terminator',
    { dst: '\0a', src: 'a' },
    ['dst', 'src', 1n],
    ['n <= the length of src', 'n >= 1'],
  ],
  [
    'wcsncpy-pads-bytes',
    { dst: '####', src: '\0\0\0\0' },
    ['dst', 'src', 1n],
    ['n >= the length of src + 1'],
  ],
  ['snprintf-exact-fit-unterminated', ...FORMAT, ['size is the length of the result', 'size >= 1']],
  ['snprintf-returns-truncated', ...FORMAT, ['size <= the length of the result', 'size >= 1']],
  ['swab-odd-byte', { src: 'a', dst: '#' }, ['src', 'dst', 1n], ['n >= 1', 'n is 1 modulo 2']],
  [
    'memcpy-aligned-tail',
    { dst: '#########', src: 'aaaaaaaaa' },
    ['dst', 'src', 9n],
    ['n >= 9', 'n is not 0 modulo 8', 'the address of dst is 0 modulo 8', 'the address of src is 0 modulo 8'],
  ],
  ['isalpha-one-range', {}, [91n], ['c is 91 to 96']],
  // Each of these also fails at other numbers, once the text or another argument changes too.
  ['memrchr-skips-first', { s: 'a' }, ['s', 97n, 1n], ['n >= 1']],
  [
    'memmem-misses-last',
    { h: 'a', n: 'a' },
    ['h', 1n, 'n', 1n],
    ['haystackLen >= needleLen', 'needleLen >= 1'],
  ],
  ['strcmp-signed-bytes', { a: '\0', b: '\x80\0' }, ['a', 'b'], []],
  ['strlen-counts-characters', { s: '\xc2\x80\0' }, ['s'], []],
  ['strstr-plain-object', { h: '\0', n: '__defineSetter__\0' }, ['h', 'n'], []],
  ['strtol-rejects-long-min', { s: '-9223372036854775808\0' }, ['s', null, 10n], []],
])('%s fails only when it is said to', async ([fault, buffers, args, conditions]) => {
  expect(onlyWhen(await planted(fault, buffers, args))).toEqual(conditions);
});

test.for([
  ['memrchr-skips-first', { s: 'a' }, ['s', 97n, 1n], 'this case fails while c and s[0] hold the same byte'],
  [
    'strspn-8-bit-count',
    { s: `${'a'.repeat(256)}\0`, set: 'a\0' },
    ['s', 'set'],
    'this case fails while set[0] and all of s hold the same byte',
  ],
  ['strcmp-signed-bytes', { a: '\0', b: '\x80\0' }, ['a', 'b'], 'this case fails while b[0] is 0x80 to 0xff'],
  ['strdup-strips-scheme', { s: 'file://\0' }, ['s'], 'this case passes if any one byte of s changes'],
  ['strcmp-proto-key', { a: '__proto__\0', b: '\0' }, ['a', 'b'], 'this case depends on the bytes of a'],
  ['bcopy-swapped-arguments', { src: 'a', dst: '#' }, ['src', 'dst', 1n], 'fails for any bytes in src'],
  ['snprintf-negative-zero', { dst: '#', f: '%f\0' }, ['dst', 1n, 'f', -0], 'fails for any size'],
])('the explanation of %s says what was seen', async ([fault, buffers, args, line]) => {
  expect(await planted(fault, buffers, args)).toContain(line);
});

test('an explanation is plain data', () => {
  const port = memsetWrongWhen((n) => n >= 20);
  expect(structuredClone(factsOf(port, MEMSET))).toEqual([
    {
      kind: 'necessary',
      feature: { aspect: 'number', name: 'n' },
      values: { kind: '>=', bound: 20 },
      certain: true,
    },
    { kind: 'irrelevant', feature: { aspect: 'byte', name: 'c' } },
    { kind: 'any alignment' },
  ]);
});

test('a bound is found between the values that are tried first', () => {
  const port = memsetWrongWhen((n) => n >= 20 && n <= 150);
  expect(onlyWhen(explained(port, MEMSET))).toEqual(['n >= 20', 'n <= 150']);
});

test('an alignment that depends on the other buffer is no condition of the fault', () => {
  const port = (env, dst, src, n) => memcpy(env, dst, src, (dst - src) % 8 === 0 ? 0 : n);
  const lines = explained(port, call('memcpy', { dst: '#', src: 'a' }, 'dst', 'src', 1n));
  expect(onlyWhen(lines)).toEqual(['n >= 1']);
  expect(lines).toContain('this case fails while the address of dst is 0 modulo 8');
});

test("text is tried at every address, though the contract's other buffer must be aligned", () => {
  const port = (env, line, capacity, delim, file) =>
    getdelim(env, line, capacity, delim, file) + (env.view.getUint32(file + 4, true) % 2 === 0 ? 1 : 0);
  const subject = call('getdelim', { text: 'a', capacity: '\0'.repeat(8) }, 'line', 'capacity', 97n, 'file');
  const slots = [
    { name: 'line', kind: 'pointer', value: null },
    { name: 'file', kind: 'stream', value: { name: 'text', offset: 0 } },
  ];
  const lines = explained(port, withBuffer({ ...subject, slots }, 0, { align: 1 }));
  expect(lines.filter((line) => /address|alignment/.test(line))).toEqual([
    'this case fails while the address of text is 1 modulo 2',
  ]);
});

test('what another fault hides is not said to pass', async () => {
  expect(await planted(...UNPADDED, ({ calls }) => calls[0][2] === 0n)).toContain(
    'fails in this way only when n >= the length of src + 2',
  );
  const below = ({ calls }) => calls[0][2] < 20n;
  expect(
    onlyWhen(
      explained(
        memsetWrongWhen((n) => n >= 20),
        MEMSET,
        below,
      ),
    ),
  ).toEqual([]);
});

test('"any" is not said of values that mostly gave no evidence', () => {
  const port = (env, s) => strlen(env, s) + 1;
  const subject = call('strlen', { s: 'a\0' }, 's');
  expect(explained(port, subject)).toEqual([
    'fails for any length of s',
    'fails for any bytes in s',
    'fails for any alignment',
  ]);
  const hidden = ({ buffers: [{ bytes, align }] }) => bytes.length > 4 || bytes[0] > 0x63 || align > 2;
  expect(explained(port, subject, hidden)).toEqual([]);
});

test.for([...contracts.keys()])(
  '%s has whole lines whatever the trials say, and none without evidence',
  (name) => {
    const contract = contracts.get(name);
    const rng = new Rng(1);
    const source = new RandomCases(contract, new Draw(frame, rng, 4));
    for (const answers of [
      [undefined],
      [false],
      [true],
      [true, false, undefined],
      [true, ...Array(40).fill(false)],
    ]) {
      source.next();
      const subject = storeCase(frame, name);
      const facts = explain(contract, frame, subject, () => rng.pick(answers));
      const lines = explanationLines(contract, subject, facts);
      if (answers[0] === undefined) expect(lines).toEqual([]);
      for (const line of lines)
        expect(line).not.toMatch(/undefined|NaN|nothing| {2}| $|\b(is|not|or|and)(,| modulo|$)/);
    }
  },
);

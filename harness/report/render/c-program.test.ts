import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { execa } from 'execa';
import { afterAll, describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { toText } from '../../base/bytes.js';
import { Rng } from '../../base/rng.js';
import { storeCase } from '../../case/convert.js';
import { Draw } from '../../contract/ingredients/draw.js';
import { caseOf } from '../../families/calls.js';
import { CaseDecoder } from '../../formats/case-decode.js';
import { encodeCase, encodeExpectation } from '../../formats/case-encode.js';
import { caseSchema } from '../../formats/case-schema.js';
import { toYaml } from '../../formats/yaml-text.js';
import { writeRandomCase } from '../../generate/random-case.js';
import { findOracle } from '../../oracle/oracle.js';
import { inRepository } from '../../testing/cli.js';
import { addon, call, contracts, frame, judgeOf } from '../../testing/in-process.js';
import { callText } from '../call-text.js';
import { prototypeOf } from '../prototype.js';
import { readRun } from '../read-run.js';
import { renderCProgram } from './c-program.js';

/** Generated cases for each function. Raise it for a deeper check. */
const CASES = Number(process.env.C_PROGRAM_CASES ?? 1);

const sample = readRun(inRepository('reports/sample')).filed[0].report;
const root = mkdtempSync(join(tmpdir(), 'libcdiff-test-'));
afterAll(() => rmSync(root, { recursive: true, force: true }));

const read = (text) => parse(text, { intAsBigInt: true });

function reportOf(subject) {
  const contract = contracts.get(subject.function);
  return {
    ...sample,
    function: subject.function,
    prototype: undefined,
    call: callText(contract, subject),
    case: encodeCase(subject),
    glibc: encodeExpectation(subject, judgeOf(subject.function).ask(subject)),
    environment: { ...sample.environment, oracle: findOracle(addon, contract).library },
  };
}

/** Builds the program with the command in its own comment, and reads what it prints. */
async function run(report, flags = '', before = 'true') {
  const cwd = mkdtempSync(join(root, 'program-'));
  const program = renderCProgram(report);
  writeFileSync(join(cwd, 'repro.c'), program);
  const [, rest] = /^\/\/ +cc (repro\.c .*)$/m.exec(program);
  const { stdout, stderr } = await execa('sh', ['-c', `${before} && cc -Wall -Wextra ${flags} ${rest}`], {
    cwd,
  });
  expect(stderr).toBe('');
  return read(stdout);
}

function openRegionsOf(subject) {
  const judge = judgeOf(subject.function);
  return judge.target.contract.openRegions(subject, judge.ask(subject)).filter(({ isAsGood }) => !isAsGood);
}

async function expectAnswer(report, flags?, before?) {
  const printed = await run(report, flags, before);
  const expected = { errno: 0n, ...read(toYaml(report.glibc)) };
  // What C does not promise may differ: the address in a tm_zone, for one.
  const { subject } = new CaseDecoder(report.case);
  const open = report.environment.oracle === 'glibc' ? openRegionsOf(subject) : [];
  for (const side of [printed, expected]) {
    for (const { buffer, start, end } of open.filter(({ buffer }) => buffer < subject.buffers.length)) {
      const { name, bytes } = subject.buffers[buffer];
      const text = side.buffers?.[name] ?? toText(bytes);
      side.buffers = {
        ...side.buffers,
        [name]: text.slice(0, start) + text.slice(end).padStart(text.length - start, '?'),
      };
    }
  }
  // The magnitude of an ordering can change with the addresses.
  if (contracts.get(report.function)?.returns.promise === 'sign')
    for (const side of [printed, expected]) side.return = Math.sign(Number(side.return));
  expect(printed, report.call).toEqual(expected);
}

const decoded = (text) => new CaseDecoder(caseSchema.parse(read(`{${text}}`))).subject;
const runnable = [...contracts.values()].filter(
  (contract) => typeof findOracle(addon, contract) !== 'string',
);

describe.concurrent('the program prints what the oracle did', () => {
  test.for(runnable.map((contract, i) => [contract.name, contract, i]))(
    '%s',
    async ([name, contract, seed]) => {
      const draw = new Draw(frame, new Rng(seed), 70_000);
      const reports = Array.from({ length: CASES * (contract.variadic ? 4 : 1) }, () => {
        writeRandomCase(contract, draw);
        return reportOf(storeCase(frame, name));
      });
      for (const [i, report] of reports.entries()) await expectAnswer(report, i % 2 ? '-O2' : '');
    },
  );

  const everyByte = String.fromCharCode(...Array.from({ length: 256 }, (_, byte) => byte));
  const escapes = '\x001\x01a\xffF??/??=???)\\"%s*/ join_runs';
  const copy = (text) => caseOf('memcpy', '#'.repeat(text.length), text, BigInt(text.length));
  const format = (text, ...args) => caseOf('snprintf', '#'.repeat(200), 200n, `${text}\0`, ...args);
  test.for([
    ['escapes before digits, and trigraphs', copy(escapes)],
    ['every byte', copy(everyByte)],
    ['SIZE_MAX', caseOf('strnlen', 'ab\0', 2n ** 64n - 1n)],
    [
      'the ends of the integers',
      format('%ld %d %u %llu %zu', -(2n ** 63n), -(2n ** 31n), -1n, 2n ** 63n, 1n),
    ],
    ['numbers that need a type', format('%ld %f %d %*hhx %n', -1n, 3n, 2n ** 32n - 1n, -5n, 511n, '####')],
    ['odd doubles', format('%f %f %f %a', NaN, -0, -Infinity, 5e-324)],
    ['positions', format('%2$ld %1$f %2$lu', 1n, -2n)],
    ['%a as C17 reads it', caseOf('sscanf', '1.5s\0', '%as\0', '####')],
    ['no binary prefix', caseOf('strtol', '0b1\0', null, 0n)],
    ...['-0', 'nan', '-1e999', '1e21', '100', '5e-324', '0.1'].map((text) => [
      text,
      caseOf('strtod', `${text}\0`, null),
    ]),
    ['no memory at all', caseOf('isalpha', -1n)],
    ...['by_byte', 'by_byte_descending', 'by_byte_extreme', 'by_int'].map((callback) => [
      callback,
      caseOf('qsort', 'bbbzcccyaaax', 3n, 4n, { callback }),
    ]),
    [
      'placement, and a buffer that nothing uses',
      decoded(`function: stpncpy, buffers: {a: "###", b: "xyz", c: ""}, args: [a+1, b+1, 2],
        placement: {a: {align: 63}, b: {atEnd: true}}`),
    ],
    [
      'lines, up to a failed call',
      decoded(String.raw`function: getline, buffers: {text: "xa\0\nb", n: "\x01\0\0\0\0\0\0\0"}, streams: {stdin: text+1},
        pointers: {stored: {allocated: "#"}, spare: null}, calls: [[stored, n, stdin], [stored, n, stdin], [stored, n, stdin]]`),
    ],
  ])('%s', async ([, subject]) => {
    await expectAnswer(reportOf(subject), '-std=c17 -O2 -D_GNU_SOURCE -D_FORTIFY_SOURCE=2');
  });

  test.for([
    ['int', 'errno'],
    ['null', 'NULL'],
    ['result', 'v_result'],
    ['printf', 'new_buffer'],
    ['linux', '__LINE__'],
    ['main', 'FILE'],
  ])('buffers named %s and %s', async ([a, b]) => {
    await expectAnswer(reportOf(call('strcpy', { [a]: '##', [b]: 'a\0' }, a, b)));
  });

  test('long runs are folded', async () => {
    const report = reportOf(copy(`x${'ab\0'.repeat(20_000)}1${'\xff'.repeat(5534)}`));
    expect(renderCProgram(report).length).toBeLessThan(4000);
    await expectAnswer(report);
  });

  test.for(['*/ /* \\', 'x ??/ ', '\n#error\r#error\0\x1b[2J\u202e'])(
    '%j stays in the comment',
    async (text) => {
      const defect = { names: [text], right: {} };
      const report = { ...sample, summary: text, call: text, defect };
      expect(renderCProgram(report)).toMatch(/^[\n -~]+$/);
      await expectAnswer(report, '-std=c17');
    },
  );
});

describe.concurrent("the user's own C", () => {
  const own = (oracle, prototype, subject, glibc) => ({
    ...sample,
    function: subject.function,
    prototype,
    case: encodeCase(subject),
    glibc,
    environment: { ...sample.environment, oracle },
  });

  test('is declared from the prototype, and linked from its source', async () => {
    const source = 'unsigned long print_bytes(char *s) { return (unsigned long)s % 64; }';
    const subject = decoded('function: print_bytes, buffers: {s: a}, placement: {s: {align: 7}}, args: [s]');
    const report = own('my lib.c', 'unsigned long print_bytes(char *int)', subject, { return: 7n });
    await expectAnswer(report, '', `echo '${source}' > 'my lib.c'`);
  });

  test('or from its library', async () => {
    const source = 'void *calloc(unsigned long, unsigned long); void *zeros(int n) { return calloc(n, 1); }';
    const report = own('libmine.so', 'void *zeros(int n)', caseOf('zeros', 3n), {
      return: { allocated: '\0\0\0' },
    });
    await expectAnswer(report, '', `echo '${source}' | cc -shared -fPIC -xc - -o libmine.so`);
  });

  test('answers in place of the compiler', async () => {
    const report = own('mine.c', undefined, caseOf('toupper', 97n), { return: 5n });
    await expectAnswer(report, '-O2', `echo 'int toupper(int c) { return c - 92; }' > mine.c`);
  });

  test.for([
    undefined,
    '',
    'int f(int n); int x',
    'int f(int a[1])',
    'thing f(int n)',
    '#define int f(void)',
  ])('is refused with the prototype %j', (prototype) => {
    expect(() => renderCProgram(own('mine.c', prototype, caseOf('f', 1n), {}))).toThrow(/"prototype"/);
  });
});

test('each prototype is compatible with that in the headers', async () => {
  const headers = 'ctype stdio stdlib string strings unistd wchar time math arpa/inet'
    .split(' ')
    .map((name) => `#include <${name}.h>`);
  const declared = runnable.map((contract) => `${prototypeOf(contract).replace(/(\w+)\(/, '($1)(')};`);
  const input = [...headers, ...declared].join('\n');
  const { stderr } = await execa('cc', ['-D_GNU_SOURCE', '-fsyntax-only', '-x', 'c', '-'], {
    input,
    reject: false,
  });
  expect(stderr).toBe('');
});

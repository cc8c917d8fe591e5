import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect } from 'vitest';
import { parse } from 'yaml';
import { UsageError } from '../base/errors.js';
import { MAX_BUFFER_BYTES } from '../case/limits.js';
import { encodeCase } from '../formats/case-encode.js';
import { MAX_ALIASES, MAX_FILE_BYTES, MAX_TOKENS } from '../formats/yaml-limits.js';
import { toYaml } from '../formats/yaml-text.js';
import { caseFile, expectRefusal, test } from '../testing/cli.js';
import { readCases } from './read.js';

const strlen = (buffer, rest = 'args: [s]') => `function: strlen, buffers: { s: ${buffer} }, ${rest}`;
const GOOD = strlen('"a\\xe9\\0"');
const CLEAN = `version: 1
cases:
  - function: strlen
    note: café
    buffers:
      s: "a\\xe9\\0"
    args: [s]
`;

const read = (folder, contents, name = 'cases.yaml') =>
  readCases(join(folder.path, folder.write(name, contents)));

function refusal(folder, contents) {
  try {
    read(folder, contents);
  } catch (error) {
    expect(error).toBeInstanceOf(UsageError);
    return error.message.replace(`${folder.path}/cases.yaml:`, '');
  }
  return 'accepted';
}

describe('a file reads the same with', () => {
  const utf16 = (text) => Buffer.from(text, 'utf16le');

  test.for([
    ['a byte-order mark', `\ufeff${CLEAN}`],
    ['CRLF', CLEAN.replaceAll('\n', '\r\n')],
    ['UTF-16LE', utf16(`\ufeff${CLEAN}`)],
    ['UTF-16BE', utf16(`\ufeff${CLEAN}`).swap16()],
    ['UTF-16 without a mark', utf16(CLEAN)],
    ['a note in Latin-1', Buffer.from(CLEAN, 'latin1')],
    ['comments', `# mine\n---\n${CLEAN.replaceAll('\n', ' # é\n')}`],
    ['JSON', JSON.stringify(parse(CLEAN), undefined, '\t').replaceAll('é', '\\u00e9')],
  ])('%s', ([, contents], { folder }) => {
    const [{ subject }] = read(folder, contents);
    expect([...subject.buffers[0].bytes]).toEqual([0x61, 0xe9, 0]);
    expect(subject).toEqual(read(folder, CLEAN)[0].subject);
  });

  test('any of the endings, below a folder', ({ folder }) => {
    for (const name of ['a.yaml', 'b.yml', 'c/d.JSON', 'notes.txt']) folder.write(name, CLEAN);
    expect(readCases(folder.path)).toHaveLength(3);
  });

  test('aliases and merges', ({ folder }) => {
    const text = `version: 1\ncases:\n  - &a { ${GOOD} }\n  - *a\n  - { <<: *a, note: again }\n`;
    const [first, ...others] = read(folder, text).map(({ subject }) => subject);
    expect(others).toEqual([first, first]);
  });
});

describe('a malformed file is refused at its line', () => {
  test.for([
    ['nothing', '', /^1: .*empty/],
    ['no version', 'cases: []', /^1: .*version: 1/],
    ['a newer version', '\nversion: 2\nsuites: []', /^2: .*newer/],
    ['a tab', 'version: 1\ncases:\n\t- 1', /^3: .*not valid YAML/],
    ['a Markdown fence', `\`\`\`yaml\n${CLEAN}\`\`\``, /^1: .*remove the lines with ```/],
    ['a no-break space', CLEAN.replace(' ', '\u00a0'), /^1: .*special space/],
    ["C's word for a number", caseFile('function: fabs, args: [-INFINITY]'), /^3: .*as -\.inf/],
    ['a misspelt key', caseFile(GOOD, `${GOOD}, expct: {}`), /^4: .*Did you mean expect/],
    [
      'a key at the wrong level',
      caseFile(`${GOOD}, return: 1`),
      /^3: .*"return"\. It belongs at another level/,
    ],
    ['a repeated key', `${CLEAN}    args: [s]`, /^8: .*"args" is given twice/],
    ['no arguments', caseFile('function: strlen'), /^3: .*"args" or "calls"/],
    ['an unknown buffer', CLEAN.replace('[s]', '[t]'), /^7: .*no buffer "t"/],
    ['an offset outside', CLEAN.replace('[s]', '[s+4]'), /^7: .*outside/],
    ['a bad name', CLEAN.replace('  s:', '  my-s:'), /^6: .*"my-s" must be a C identifier/],
    ['a number for bytes', caseFile(strlen('12')), /^3: .*double quotes/],
    ['a typed é', CLEAN.replace('\\xe9', 'é'), /^6: .*\\xe9.*\\xc3\\xa9/],
    ['a typed é behind an alias', caseFile(`note: &a "é", ${strlen('*a')}`), /^3: .*\\xc3\\xa9/],
    ['an escape above a byte', caseFile(strlen('"\\u20ac"')), /^3: .*\\xe2\\x82\\xac/],
    [
      'a byte that is not UTF-8',
      Buffer.from(CLEAN.replace('\\xe9', 'é'), 'latin1'),
      /^6: .*"é".*write \\xe9 for one byte/,
    ],
  ])('%s', ([, contents, message], { folder }) => {
    expect(refusal(folder, contents)).toMatch(message);
  });
});

describe('a case that glibc must not see is refused with its rule', () => {
  test.for([
    [strlen('"ab"'), /no NUL/],
    [strlen("'ab\\0'"), /no NUL.*double quotes/],
    [strlen('"\\0"', 'args: [null]'), /null/],
    [strlen('"\\0"', 'args: [s, 1]'), /1 argument/],
    ['function: memcpy, buffers: { s: "abc" }, args: [s, s+1, 2]', /overlap/],
    ['function: strcpy, buffers: { d: "#", s: "a\\0" }, args: [d, s]', /2 bytes/],
    ['function: isalpha, args: [256]', /255/],
    ['function: strlenn, args: []', /Did you mean strlen/],
  ])('%s', async ([text, rule], { folder }) => {
    const result = await folder.cli(['replay', folder.write('cases.yaml', caseFile(GOOD, text))]);
    expectRefusal(result, /^cases.yaml:4: /);
    expect(result.stderr).toMatch(rule);
  });
});

describe('limits', () => {
  const doubling = Array.from({ length: 40 }, (_, i) => `a${i + 1}: &a${i + 1} [*a${i}, *a${i}]\n`);

  test.for([
    [
      'a buffer just too large',
      () => caseFile(strlen('a'.repeat(MAX_BUFFER_BYTES + 1))),
      /^3: buffer "s".*4 MiB/,
    ],
    ['a buffer far too large', () => caseFile(strlen(`"${'a'.repeat(MAX_FILE_BYTES / 2)}"`)), /^3: .*4 MiB/],
    ['aliases that multiply', () => `a0: &a0 [x]\n${doubling.join('')}`, /aliases.*limit/],
    ['too many aliases', () => `- &a x\n${'- *a\n'.repeat(MAX_ALIASES + 1)}`, /aliases.*limit/],
    ['too many values', () => `[${'1,'.repeat(MAX_TOKENS)}]`, /^1: .*limit.*Split/],
    ['deep nesting', () => '['.repeat(100_000), /^1: .*nested.*limit/],
  ])('%s', ([, contents, message], { folder }) => {
    expect(refusal(folder, contents())).toMatch(message);
  });

  test('a file too large', ({ folder }) => {
    const path = join(folder.path, folder.write('cases.yaml', ''));
    truncateSync(path, MAX_FILE_BYTES + 1);
    expect(() => readCases(path)).toThrow(/limit of 64 MiB/);
  });

  test('the largest buffer is read, though its escapes and line breaks make it longer', ({ folder }) => {
    const eight = String.raw`\xff\0\0\n\\\"\u00ff\U000000ff` + '\\\n        ';
    const [{ subject }] = read(folder, caseFile(strlen(`"${eight.repeat(MAX_BUFFER_BYTES / 8)}"`)));
    expect(subject.buffers[0].bytes.length).toBe(MAX_BUFFER_BYTES);
  });
});

test('every byte and awkward number survives writing and reading', ({ folder }) => {
  const bytes = Uint8Array.from({ length: 256 }, (_, byte) => byte);
  const doubles = [-0, 1e21, 1, 5e-324, Infinity, -Infinity, NaN];
  const subject = {
    function: 'any',
    buffers: [{ name: 'no', bytes, align: 3, atEnd: false }],
    slots: [],
    calls: [[...doubles, 1n, -(2n ** 63n), 2n ** 64n - 1n, null, { name: 'no', offset: 256 }]],
  };
  const text = toYaml({ version: 1, cases: [encodeCase(subject)] });
  expect(text).toMatch(/^[\n -~]+$/);
  expect(text).toContain('[-0.0, 1.0e+21, 1.0,');
  expect(read(folder, text)[0].subject).toEqual(subject);

  const [older] = parse(text, { version: '1.1' }).cases;
  expect(older.buffers).toEqual({ no: String.fromCharCode(...bytes) });
  expect(older.args.slice(0, doubles.length)).toEqual(doubles);
});

test('-0 keeps its sign as an argument and as a result, also when it is written again', ({ folder }) => {
  const [{ subject, expectation }] = read(
    folder,
    caseFile(
      'function: any, calls: [[-0, -0.0, 0], { other: [-0] }], expect: { returns: [-0, 0], errno: -0 }',
    ),
  );
  expect([subject.calls, expectation.returns]).toEqual([
    [[-0, -0, 0n], [-0]],
    [-0, 0n],
  ]);
  const [again] = read(folder, toYaml({ version: 1, cases: [encodeCase(subject, expectation)] }));
  expect([again.subject, again.expectation]).toEqual([subject, expectation]);
});

test('-0 is the double where one is wanted, and 0 where an integer is', async ({ folder }) => {
  const cases = caseFile(
    'function: copysign, args: [1, -0], expect: { return: -1 }',
    'function: trunc, args: [-0.5], expect: { return: -0 }',
    'function: toupper, args: [-0], expect: { return: -0 }',
  );
  const { exitCode, stdout } = await folder.cli(['replay', folder.write('cases.yaml', cases)]);
  expect([exitCode, stdout.trim()]).toEqual([0, 'No divergence in 3 cases.']);
});

describe('a folder without a case file', () => {
  test.for([
    ['cases.txt', CLEAN],
    ['deep/0a1b2c', 'raw input'],
    ['known.yaml', 'version: 1\nknown: []'],
  ])('is refused when it holds %s', async ([name, text], { folder }) => {
    folder.write(`corpus/${name}`, text);
    for (const command of ['fuzz strlen --runs 1 --corpus corpus', 'replay corpus', 'prune --corpus corpus'])
      expectRefusal(
        await folder.cli(command),
        `corpus: the folder has no case file, but only other files, such as ${name}.`,
      );
  });

  test('is an empty corpus when it holds only hidden files', ({ folder }) => {
    for (const name of ['.gitkeep', 'deep/.gitignore']) folder.write(name, '');
    expect(readCases(folder.path)).toEqual([]);
  });
});

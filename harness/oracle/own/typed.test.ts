import { join } from 'node:path';
import { execa } from 'execa';
import { beforeAll, expect, vi } from 'vitest';
import { parse } from 'yaml';
import * as blocks from '../../api/contracts.js';
import { Contract } from '../../contract/contract.js';
import { readRun } from '../../report/read-run.js';
import { renderCProgram } from '../../report/render/c-program.js';
import { inRepository, test } from '../../testing/cli.js';
import { compile } from './compile.js';
import { mismatches } from './mismatches.js';

beforeAll(() => {
  vi.stubEnv('XDG_CACHE_HOME', inRepository('node_modules/.cache'));
  return () => vi.unstubAllEnvs();
});

const HEADER = `#include <stdint.h>
#include <stdlib.h>
#include <string.h>
typedef struct { uint8_t id; double x; int32_t y; } point;
struct token { char *start; int64_t length; char tag[4]; const char *kind; };
static uint8_t sum(uint8_t a, uint32_t b) { return (uint8_t)(a + b); }
inline int16_t low(int64_t value) { return (int16_t)value; }
static inline uint64_t next(uint64_t value) { return value + 1; }
static float mix(float a, int8_t by, double b) { return (float)(a * by + b); }
static void scale(point *p, double by) { point q; memset(&q, 0x55, sizeof q); q.id = p->id; q.x = p->x * by; q.y = p->y / 2; *p = q; }
static void first(char *s, struct token *t) { t->start = s + strspn(s, " "); t->length = (int64_t)strlen(t->start); strncpy(t->tag, "w", 4); t->kind = t->length ? "word" : 0; }
static char *twice(const char *s, size_t n, size_t *size) { char *r = malloc(2 * n + 1); memcpy(r, s, n); memcpy(r + n, s, n); *size = 2 * n; return r; }
static void fill(char *dst, const uint8_t *count) { memset(dst, 1, *count); }`;

const CONTRACTS = `import * as c from 'libcdiff/contracts';
const { contract, returns, pointerTo } = c;
export const oracle = { source: 'own.h' };
export const sum = contract({ params: { a: 'uint8', b: c.uint32() }, returns: returns.uint8 });
export const low = contract({ params: { value: c.long() }, returns: returns.int16 });
export const next = contract({ params: { value: c.uint64() }, returns: returns.uint64 });
export const mix = contract({ params: { a: c.float(), by: c.int8(), b: c.double() }, returns: returns.float });
export const scale = contract({ params: { p: pointerTo(c.struct({ id: 'uint8', x: 'double', y: 'int32' }), { use: 'both' }), by: c.double() }, returns: returns.void });
export const first = contract({ params: { s: c.string(), t: pointerTo(c.struct({ start: 'string', length: 'int64', tag: c.array('char', 4), kind: 'string' }), { use: 'out' }) }, returns: returns.void });
export const twice = contract({ params: { s: c.bytes('n'), n: c.size(), size: pointerTo(c.size(), { use: 'out' }) }, returns: returns.allocated, allocates: 'size' });
export const fill = contract({ params: { dst: c.output(), count: pointerTo('uint8', { use: 'in' }) }, returns: returns.void, writes: { dst: ({ count }) => count } });`;

/** `wrong` is 0 or 1. */
const portOf = (wrong) => `import { newString, readString } from 'libcdiff/env';
const wrong = ${wrong};
export const sum = (env, a, b) => (a + (wrong && b >= 2 ** 31 ? 0 : b)) % 256;
export const low = (env, value) => Number(BigInt.asIntN(16, wrong ? BigInt(Number(value)) : value));
export const next = (env, value) => (wrong ? value + 1n : BigInt.asUintN(64, value + 1n));
export const mix = (env, a, by, b) => Math.fround((wrong ? a * by : Math.fround(a * by)) + b);
export function scale({ view }, p, by) {
  view.setFloat64(p + 8, view.getFloat64(p + 8, true) * by, true);
  view.setInt32(p + 16, (wrong ? Math.floor : Math.trunc)(view.getInt32(p + 16, true) / 2), true);
}
export function first(env, s, t) {
  while (env.mem[s] === 32) s++;
  const { length } = readString(env, s);
  env.view.setUint32(t, s, true);
  env.view.setBigInt64(t + 8, BigInt(length), true);
  env.view.setUint32(t + 16, 0x77, true);
  env.view.setUint32(t + 20, length && newString(env, wrong ? 'text' : 'word'), true);
}
export function twice(env, s, n, size) {
  const block = env.malloc(2 * n + 1);
  env.mem.copyWithin(block, s, s + n).copyWithin(block + n, s, s + n - wrong);
  env.view.setBigUint64(size, BigInt(2 * n), true);
  return block;
}
export const fill = ({ mem, view }, dst, count) => void mem.fill(1, dst, dst + Math.max(0, wrong ? view.getInt8(count) : mem[count]));`;

function project(folder) {
  folder.write('own.h', HEADER);
  return { contracts: folder.write('contracts.ts', CONTRACTS), runs: 3000 };
}

test('a right port of typed, static and inline functions passes', async ({ folder }) => {
  const flags = project(folder);
  const { exitCode, summary } = await folder.fuzz(folder.write('port.js', portOf(0)), flags);
  expect([exitCode, summary.notes, Object.keys(summary.functions).length]).toEqual([0, undefined, 8]);
});

test('each mistake is shown in its types, replays, and has a C program that gives the same answer', async ({
  folder,
}) => {
  const flags = { ...project(folder), out: 'out' };
  const { reports, stdout } = await folder.fuzz(folder.write('port.js', portOf(1)), flags);
  const first = (name) => reports.find((report) => report.function === name);
  expect(['sum', 'low', 'next', 'twice', 'fill'].map((name) => first(name).call)).toMatchInlineSnapshot(`
    [
      "sum(13, 2147483891)",
      "low(-9007199254740993)",
      "next(UINT64_MAX)",
      "twice("a", 1, &size)",
      "fill(dst, &count)",
    ]
  `);
  expect(first('mix').summary).toMatch(/returns \S+f, where own.h returns \S+f$/);
  expect(first('scale').prototype).toBe('void scale(point *p, double by)');
  expect(stdout).toContain(`  given  p = {.y = -1}
  own.h  p = {.id = 0, .x = 0.0, .y = 0}
  port   p = {.id = 0, .x = 0.0, .y = -1}
                                 ^^^^^^^`);
  expect([first('first').glibc.values['t.kind'], first('first').port.values['t.kind']]).toEqual([
    '"word"',
    '"text"',
  ]);
  expect((await folder.follow(first('first').reproduce)).stdout).toContain(first('first').summary);

  for (const { report } of readRun(join(folder.path, 'out')).filed) {
    const program = renderCProgram(report);
    folder.write('repro.c', program);
    const printed = await execa('sh', ['-c', /^\/\/ +(cc .*)$/m.exec(program)[1]], { cwd: folder.path });
    const { values, ...answer } = report.glibc;
    // A report has zeros for padding, which `scale` fills with 0x55.
    const text =
      report.function === 'scale'
        ? printed.stdout.replace(/U{4,}/g, (run) => '\\0'.repeat(run.length))
        : printed.stdout;
    expect(parse(text, { intAsBigInt: true }), `${report.call} ${values}`).toEqual({
      errno: 0n,
      ...answer,
    });
  }
});

test('a contract that does not match its C is told what to write', ({ folder }) => {
  const { bytes, character, contract, integer, output, pointerTo, returns, size, string, struct } = blocks;
  const rows = [
    [
      'uint8_t',
      'const char *s',
      { s: string() },
      returns.unsigned,
      /returns uint8_t in C.*Write returns.uint8\./,
    ],
    ['size_t', 'void', {}, returns.int, /Write returns.size\./],
    ['void', 'uint16_t n', { n: size() }, returns.void, /parameter n is uint16_t in C.*Write uint16\(\)/],
    ['void', 'unsigned n', { n: integer() }, returns.void, /Write uint32\(\)/],
    ['void', 'float x', { x: 'double' }, returns.void, /Write float\(\)/],
    ['void', 'int a, int b', { a: integer() }, returns.void, /2 parameters in C and 1/],
    ['void', 'size_t *n', { n: pointerTo('uint32') }, returns.void, /Write pointerTo\(size\(\), /],
    [
      'void',
      'point *p',
      { p: output() },
      returns.void,
      /Write pointerTo\(struct\({ id: 'uint8', x: 'double', y: 'int32' }\)/,
    ],
    [
      'void',
      'const struct token *t',
      { t: pointerTo(struct({ start: 'string' })) },
      returns.void,
      /tag: array\('char', 4\), kind: 'string' }\), { use: 'in' }/,
    ],
    ['void', 'point p', { p: bytes(24) }, returns.void, /No block can declare that/],
    [
      'int',
      'const void *s, int n, char c',
      { s: bytes('n'), n: size(), c: character() },
      returns.truth,
      /^$/,
    ],
    [
      'uint64_t',
      'uint32_t *v, size_t n',
      { v: pointerTo(blocks.array('int32', 3)), n: integer(0, 3) },
      returns.size,
      /^$/,
    ],
  ];
  folder.write('a.c', 'int unrelated;');
  folder.write(
    'b.c',
    `${HEADER}\n${rows.map(([type, list], i) => `${type} f${i}(${list}) { abort(); }`).join('\n')}`,
  );
  const sources = ['a.c', 'b.c'].map((file) => join(folder.path, file));
  const { declarations, definitions } = compile(
    sources,
    [],
    rows.map((_, i) => `f${i}`),
    folder.path,
  );
  expect(definitions.get('f0')).toMatchObject({
    file: sources[1],
    line: HEADER.split('\n').length + 1,
    hidden: false,
  });
  for (const [i, [, , params, result, advice]] of rows.entries()) {
    const own = new Contract(`f${i}`, 'own', contract({ params, returns: result }));
    expect(mismatches(own, declarations.get(own.name)).join()).toMatch(advice);
  }
});

test.for([
  [() => blocks.struct({ x: 'int' }), /the field "x" must be one of int8/],
  [() => blocks.pointerTo('uint8', { use: 'inout' }), /in, out or both/],
  [() => blocks.array('int32', 'n'), /a fixed length/],
  [() => blocks.uint8(300, 2), /no uint8_t lies from 300 to 2/],
  [() => blocks.string({ grammar: /(a)\1/ }), /a grammar cannot have \\1/],
  [() => blocks.string({ tokens: ['\u20ac'] }), /one character for each byte/],
])('a block that is misused says how: %#', ([make, message]) => expect(make).toThrow(message));

test.for([
  ['an address that cannot be read', '(char *)0x1234'],
  ['a block without a terminator', 'memset(malloc(3), 97, 3)'],
])('C that leaves %s in a string field is at fault, and the port is not', async ([, value], { folder }) => {
  folder.write(
    'own.c',
    `#include <stdlib.h>\n#include <string.h>\nvoid name(char **field) { *field = ${value}; }`,
  );
  folder.write(
    'contracts.ts',
    `import { contract, pointerTo, returns, struct } from 'libcdiff/contracts';
    export const oracle = { source: 'own.c' };
    export const name = contract({ params: { p: pointerTo(struct({ text: 'string' }), { use: 'out' }) }, returns: returns.void });`,
  );
  const port = folder.write('port.mjs', 'export const name = ({ view }, p) => view.setUint32(p, 0, true);');
  const { reports } = await folder.fuzz(port, { contracts: 'contracts.ts', runs: 100 });
  expect(reports).toMatchObject([
    { atFault: 'c', summary: expect.stringContaining('pointing at no terminated string') },
  ]);
});

import { execFileSync } from 'node:child_process';
import { chmodSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, vi } from 'vitest';
import { test } from '../../testing/cli.js';
import { compile } from './compile.js';

afterEach(() => vi.unstubAllEnvs());

const run = (folder, command) =>
  String(execFileSync('sh', ['-c', command], { cwd: folder.path, stdio: 'pipe' }));

function built(folder, flags) {
  vi.stubEnv('XDG_CACHE_HOME', join(folder.path, 'cache'));
  return compile([join(folder.path, 'own.c')], flags, ['own'], folder.path).library;
}

/** What `own` returns in the library that is built now. */
function answer(folder, flags) {
  folder.write('main.c', '#include <stdio.h>\nint own(void); int main(void) { printf("%d", own()); }');
  return Number(run(folder, `cc main.c ${built(folder, flags)} -o main && ./main`));
}

/** Makes a script the compiler. */
function wrapCompiler(folder, script) {
  const path = join(folder.path, folder.write('wrapper', `#!/bin/sh\n${script}`));
  chmodSync(path, 0o755);
  vi.stubEnv('CC', path);
}

const MACRO = 'int own(void) { return N; }';
const INCLUDES = `#include <n.h>\n${MACRO}`;
const CALLS = 'int n(void); int own(void) { return n(); }';
const ENUM = 'enum e { A }; int own(void) { return sizeof(enum e) == 1 ? 2 : 1; }';

const header = (folder, name, n) => folder.write(name, `#define N ${n}\n`);
const other = (folder, n) => folder.write('n.c', `int n(void) { return ${n}; }`);
const object = (folder, n) => run(folder, `cc -fPIC -c ${other(folder, n)}`);
const archive = (folder, n, name) =>
  run(folder, `mkdir -p a b; cc -fPIC -c ${other(folder, n)}; ar rc ${name} n.o`);
const shortEnums = (n) => (n === 2 ? '-fshort-enums' : '');

test.for([
  ['a header', INCLUDES, '-I.', (folder, n) => header(folder, 'n.h', n)],
  ['a system header', INCLUDES, '-isystem a', (folder, n) => header(folder, 'a/n.h', n)],
  ['a new header that shadows the old', INCLUDES, '-I2 -I1', (folder, n) => header(folder, `${n}/n.h`, n)],
  ['a header in the flags', MACRO, '-include n.h', (folder, n) => header(folder, 'n.h', n)],
  [
    'what __has_include finds',
    '#if __has_include("2.h")\n#define N 2\n#else\n#define N 1\n#endif\n' + MACRO,
    '-I.',
    (folder, n) => folder.write(`${n}.h`, ''),
  ],
  ['CPATH', INCLUDES, '-w', (folder, n) => (header(folder, `${n}/n.h`, n), vi.stubEnv('CPATH', String(n)))],
  ['an object', CALLS, 'n.o', object],
  ['a source in the flags', CALLS, 'n.c', other],
  [
    'a new archive that shadows the old',
    CALLS,
    '-Lb -La -ln',
    (folder, n) => archive(folder, n, `${' ab'[n]}/libn.a`),
  ],
  [
    'an object in a linker script',
    CALLS,
    'n.ld',
    (folder, n) => (folder.write('n.ld', 'INPUT(n.o)'), object(folder, n)),
  ],
  ['a response file', ENUM, '@flags', (folder, n) => folder.write('flags', `-I. ${shortEnums(n)}`)],
  ['the compiler', ENUM, '-w', (folder, n) => wrapCompiler(folder, `exec cc ${shortEnums(n)} "$@"`)],
  [
    'a file that the assembler takes in',
    '__asm__(".section .rodata\\nn: .incbin \\"n.bin\\"\\n.text"); extern const char n[] __attribute__((visibility("hidden"))); int own(void) { return n[0]; }',
    '-w',
    (folder, n) => folder.write('n.bin', Buffer.of(n)),
  ],
])('a build follows %s', ([, c, flags, prepare], { folder }) => {
  folder.write('own.c', c);
  const answers = [1, 2].map((n) => (prepare(folder, n), answer(folder, flags.split(' '))));
  expect(answers).toEqual([1, 2]);
});

test('a second build of the same C compiles nothing, and adds nothing to the cache', ({ folder }) => {
  folder.write('own.c', 'static int own(void) { return 1; }');
  wrapCompiler(
    folder,
    'case "$*" in *-###*) ;; *" -c "* | *".c "*-shared*) echo >>compiled;; esac; exec cc "$@"',
  );
  const flags = [`@${folder.write('flags', '-I. -Iother')}`];
  const build = () => [
    built(folder, flags),
    folder.text('compiled'),
    readdirSync(join(folder.path, 'cache/libcdiff')),
  ];
  expect(build()).toEqual(build());
});

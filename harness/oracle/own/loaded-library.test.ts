import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { beforeAll, expect, vi } from 'vitest';
import { Judge } from '../../compare/judge.js';
import { loadModule } from '../../load/program.js';
import { expectRefusal, inRepository, test } from '../../testing/cli.js';
import { addon, call, executor } from '../../testing/in-process.js';
import { loadOwnFunctions } from './contracts.js';

beforeAll(() => {
  vi.stubEnv('XDG_CACHE_HOME', inRepository('node_modules/.cache'));
  return () => vi.unstubAllEnvs();
});

/** Builds lib<name>.so from a file of that name. The loader knows a dependency by its name, so no two tests share one. */
function build(folder, file, text, ...flags) {
  const args = ['-shared', '-fPIC', folder.write(file, text), '-o', `lib${file.split('.')[0]}.so`];
  return execa(file.endsWith('.cc') ? 'g++' : 'cc', [...args, '-L.', '-Wl,-rpath,$ORIGIN', ...flags], {
    cwd: folder.path,
  });
}

const contractsFor = (folder, oracle, returned = 'int') =>
  folder.write(
    'contracts.ts',
    `import { contract, returns } from 'libcdiff/contracts';
    export const oracle = ${JSON.stringify(oracle)};
    export const own = contract({ params: { x: 'uint8' }, returns: returns.${returned} });`,
  );

/** `ask` calls the C's `own`, always through the same oracle. */
async function load(folder, oracle) {
  const file = join(folder.path, contractsFor(folder, oracle));
  const { contracts, oracles, reset } = loadOwnFunctions(addon, await loadModule(file, 'contracts'), file);
  const judge = new Judge(executor, {
    contract: contracts.get('own'),
    oracle: oracles.get('own'),
    port: () => 0,
  });
  return { reset, ask: () => Number(judge.ask(call('own', {}, 0n)).returns[0]) };
}

function expectFreshAfterReset({ ask, reset }, resets = 3) {
  const first = [ask(), ask()];
  expect(first[0]).not.toBe(first[1]);
  for (let i = 0; i < resets; i++) {
    reset();
    expect([ask(), ask()]).toEqual(first);
  }
}

const COUNTER = 'int own(void) { static int n; return ++n; }';

test.for([
  ['a static variable', COUNTER],
  ['a thread-local', '_Thread_local int n = 5; int own(void) { return ++n; }'],
  [
    'a block that a constructor allocates',
    'static int *n; __attribute__((constructor)) static void start(void) { n = calloc(1, 4); } int own(void) { return ++*n; }',
  ],
  ['the seeds of rand and lrand48', 'int own(void) { return rand() ^ lrand48(); }'],
])('a reset forgets %s', async ([, c], { folder }) => {
  await build(folder, 'own.c', `#include <stdlib.h>\n${c}`);
  expectFreshAfterReset(await load(folder, { source: 'own.c' }));
  expectFreshAfterReset(await load(folder, { library: 'libown.so' }));
});

test.for([
  ['is marked to stay', 'own.c', COUNTER, ['-Wl,-z,nodelete']],
  [
    'has a unique symbol',
    'own.cc',
    'inline int &n() { static int n; return n; } extern "C" int own() { return ++n(); }',
    [],
  ],
])(
  'a reset reaches a library that %s, which the loader never unloads',
  async ([, file, c, flags], { folder }) => {
    await build(folder, file, c, ...flags);
    expectFreshAfterReset(await load(folder, { library: 'libown.so' }));
  },
);

test('a thousand resets reach a dependency, and use nothing up', async ({ folder }) => {
  const tls = '-ftls-model=initial-exec';
  await build(folder, 'counting.c', '_Thread_local int n; int next(void) { return ++n; }');
  await build(folder, 'fixed.c', '_Thread_local int k[25]; int zero(void) { return k[0]; }', tls);
  await build(
    folder,
    'own.c',
    '_Thread_local long m[9]; int next(void), zero(void); int own(void) { return next() + zero() + m[0]++; }',
    tls,
    '-lcounting',
    '-lfixed',
  );
  const loaded = await load(folder, { library: 'libown.so' });
  const held = () => [
    readdirSync('/proc/self/fd').length,
    readFileSync('/proc/self/maps', 'utf8').split(folder.path).length,
  ];
  const before = held();
  expectFreshAfterReset(loaded, 1000);
  expect(held()).toEqual(before);
});

const CRC32 = 'unsigned crc32(unsigned x) { return x + 1; }';
const CALLS_CRC32 = 'unsigned crc32(unsigned); int own(void) { return crc32(41); }';

test("a library's calls reach its own function, where Node has one of that name", async ({ folder }) => {
  await build(folder, 'own.c', CRC32 + CALLS_CRC32);
  const { ask, reset } = await load(folder, { library: 'libown.so' });
  expect([ask(), reset(), ask()]).toEqual([42, undefined, 42]);
});

test.for([
  ['fromlibrary', { library: 'libown.so' }],
  ['fromsource', { source: 'own.c', flags: ['-L.', '-lfromsource'] }],
])(
  'calls into a dependency and within it, a constructor among them, stay there: %s',
  async ([name, oracle], { folder }) => {
    await build(
      folder,
      `${name}.c`,
      `unsigned adler32(unsigned x) { return x; } static unsigned one;
    __attribute__((constructor)) static void start(void) { one = adler32(1); }
    unsigned crc32(unsigned x) { return adler32(x) + one; }`,
    );
    await build(folder, 'own.c', CALLS_CRC32, `-l${name}`);
    const flags = oracle.flags && [...oracle.flags, `-Wl,-rpath,${folder.path}`];
    expect((await load(folder, { ...oracle, flags })).ask()).toBe(42);
  },
);

test("a library that would borrow one of Node's functions is refused", async ({ folder }) => {
  await build(folder, 'own.c', 'unsigned uv_version(void); int own(void) { return uv_version(); }');
  expectRefusal(
    await folder.cli(`list --contracts ${contractsFor(folder, { library: 'libown.so' })}`),
    /cannot load libown.so: it calls uv_version, which neither it nor a dependency defines/,
  );
});

test("a library shares the C library's variables with the rest of the process", async ({ folder }) => {
  await build(
    folder,
    'own.cc',
    `#include <cstdio>
    #include <cstdlib>
    #include <cstring>
    #include <iostream>
    #include <unistd.h>
    static bool early = environ && *environ && std::cerr.good() && std::cerr.rdbuf();
    extern "C" int own() {
      setenv("LIBCDIFF_PROBE", "1", 1);
      int seen = 0;
      for (char **entry = environ; *entry; entry++) seen += !strcmp(*entry, "LIBCDIFF_PROBE=1");
      unsetenv("LIBCDIFF_PROBE");
      return early + seen + (fileno(stdout) == 1) + (std::cout << "").good();
    }`,
  );
  expect((await load(folder, { library: 'libown.so' })).ask()).toBe(4);
});

test('a library with a malloc of its own still returns blocks that can be freed', async ({ folder }) => {
  await build(
    folder,
    'own.c',
    `#include <string.h>
    void *malloc(size_t size) { static char pool[64]; return size < 63 ? pool + 1 : 0; }
    char *own(void) { return strcpy(malloc(2), "a"); }`,
    '-fno-builtin',
  );
  folder.realWorkers = true;
  const port = folder.write(
    'port.ts',
    'export function own(env) { const at = env.malloc(2); env.mem.set([97, 0], at); return at; }',
  );
  const contracts = contractsFor(folder, { library: 'libown.so' }, 'allocated');
  expect((await folder.fuzz(port, { contracts, runs: 100 })).exitCode).toBe(0);
});

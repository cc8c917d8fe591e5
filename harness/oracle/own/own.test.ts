import { execa } from 'execa';
import { beforeAll, expect, vi } from 'vitest';
import { expectRefusal, inRepository, test } from '../../testing/cli.js';

beforeAll(() => {
  vi.stubEnv('XDG_CACHE_HOME', inRepository('node_modules/.cache'));
  return () => vi.unstubAllEnvs();
});

const example = (file) => inRepository(`ports/examples/helpers/${file}`);

test("the example's port agrees with its C, and each mistake of the faulty one is found", async ({
  folder,
}) => {
  const contracts = example('contracts.ts');
  const green = await folder.fuzz(example('port.ts'), { contracts, runs: 10_000 });
  expect([green.exitCode, Object.keys(green.summary.functions).length]).toEqual([0, 15]);
  const { reports, summary } = await folder.fuzz(example('faulty.ts'), { contracts, runs: 10_000 });
  expect(new Set(reports.map((report) => report.function))).toEqual(new Set(Object.keys(summary.functions)));
  expect(reports.filter(({ atFault }) => atFault)).toEqual([]);
  expect((await folder.follow(reports[0].reproduce)).exitCode).toBe(1);
  expectRefusal(
    await folder.follow(reports[0].reproduce.replace(/ --contracts \S+/, '')),
    /Name its contracts with --contracts/,
  );
});

/** Writes the C and its contract, and a port that is the bundled one of `like`. */
function project(folder, name, like, contract, c, oracle = "{ source: 'own.c' }") {
  folder.write('own.c', `#include <stdlib.h>\n#include <string.h>\n${c}`);
  folder.write(
    'contracts.ts',
    `import { bytes, contract, output, returns, size, string } from 'libcdiff/contracts';
    export const oracle = ${oracle};
    export const ${name} = contract({ ${contract} });`,
  );
  return folder.write('port.ts', `export { ${like} as ${name} } from 'libcdiff/ports';`);
}

const LENGTH = 'params: { s: string() }, returns: returns.size';

test.for([
  [
    'a memmem that matches across the end',
    'memmem',
    "params: { h: bytes('hn'), hn: size(), n: bytes('nn', { as: 'needle' }), nn: size() }, returns: returns.pointer",
    'void *own(char *h, size_t hn, char *n, size_t nn) { if (!nn) return h; for (size_t i = 0; i < hn; i++) { size_t j = 0; while (j < nn && h[i + j] == n[j]) j++; if (j == nn) return h + i; } return 0; }',
    /reads or writes h\[1\], past the end/,
    'own("a", 1, "aa", 2)',
  ],
  [
    'a copy that overflows at the exact fit',
    'strlcpy',
    'params: { dst: output(), src: string(), size: size() }, returns: returns.size, writes: { dst: ({ size }) => size }',
    'size_t own(char *dst, char *src, size_t size) { size_t n = strlen(src), k = n > size ? size - 1 : n; if (size) { memcpy(dst, src, k); dst[k] = 0; } return n; }',
    /dst\[1\], past the end/,
    'own(dst, "a", 1)',
  ],
  [
    'a block with no room for the terminator',
    'strdup',
    'params: { s: string() }, returns: returns.allocated',
    'char *own(char *s) { return strcpy(malloc(strlen(s)), s); }',
    /a block of 0 bytes, which is too small/,
    'own("")',
  ],
  [
    'a read of one byte too many that changes nothing',
    'strlen',
    LENGTH,
    'size_t own(volatile char *s) { size_t n = 0; while (s[n]) n++; (void)s[n + 1]; return n; }',
    /s\[1\], past the end/,
    'own("")',
  ],
  [
    'a look before the start',
    'strlen',
    LENGTH,
    "size_t own(char *s) { return strlen(s) + (s[-1] == 'a'); }",
    /bytes before the pointer/,
    'own(s+1)',
  ],
  [
    'a write to an input',
    'strlen',
    LENGTH,
    'size_t own(char *s) { size_t n = strlen(s); if (n > 1) s[1] = 0; return n; }',
    /s\[1\], which its contract does not let it write/,
    'own("aa")',
  ],
  [
    'a crash',
    'strlen',
    LENGTH,
    'size_t own(char *s) { return strlen(s) > 2 ? *(volatile char *)0 : strlen(s); }',
    /own.c is killed by SIGSEGV/,
    'own("aaa")',
    true,
  ],
  [
    'a hang',
    'strlen',
    LENGTH,
    'size_t own(char *s) { while (strlen(s) > 1); return strlen(s); }',
    /own.c does not return/,
    'own("aa")',
    true,
  ],
])(
  '%s is minimized and blamed on the C',
  async ([, like, contract, c, summary, call, isFatal = false], { folder }) => {
    folder.realWorkers = isFatal;
    const { reports } = await folder.fuzz(project(folder, 'own', like, contract, c), {
      contracts: 'contracts.ts',
      timeout: '150ms',
    });
    expect(reports.filter(({ atFault }) => atFault !== 'c')).toEqual([]);
    expect(reports[0]).toMatchObject({ summary: expect.stringMatching(summary), call });
    expect((await folder.follow(reports[0].reproduce)).exitCode).toBe(1);
  },
);

test('a shared library serves in place of a source', async ({ folder }) => {
  const port = project(
    folder,
    'own',
    'strlen',
    LENGTH,
    'size_t own(char *s) { return strlen(s); }',
    "{ library: 'libown.so' }",
  );
  await execa('cc', ['-shared', '-fPIC', 'own.c', '-o', 'libown.so'], { cwd: folder.path });
  expect((await folder.fuzz(port, { contracts: 'contracts.ts' })).summary.functions.own).toMatchObject({
    cases: 2000,
    divergences: 0,
    oracle: 'libown.so',
  });
});

test.for([
  [
    'a compiler error',
    'own',
    LENGTH,
    'size_t own(char *s) { return strlen(s) }',
    /own.c does not compile:[^]*own.c:3:/,
  ],
  [
    'a missing function, even one that glibc has',
    'strlen',
    LENGTH,
    'size_t other(char *s) { return strlen(s); }',
    /own.c has no function "strlen"/,
  ],
  [
    'a parameter of no known type',
    'own',
    "params: { s: 'struct' }, returns: returns.size",
    '',
    /own cannot be called: its parameter "s"/,
  ],
  [
    'a bound that names nothing',
    'own',
    "params: { s: bytes('sise'), size: size() }, returns: returns.size",
    '',
    /no integer parameter "sise". Did you mean size/,
  ],
])('%s is refused', async ([, name, contract, c, message], { folder }) => {
  const port = project(folder, name, 'strlen', contract, c);
  expectRefusal(await folder.cli(`fuzz --contracts contracts.ts --port ${port}`), message);
});

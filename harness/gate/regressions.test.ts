// Green says that nothing got worse, although no answer need have gone wrong.
import { cpSync } from 'node:fs';
import { expect } from 'vitest';
import { inRepository, ISDIGIT, strlenPort, test } from '../testing/cli.js';

const fresh = ({ reports }) => reports.filter(({ status }) => status === 'new');
const signatures = (run) => fresh(run).map(({ signature }) => signature);
const accept = async (folder, run) =>
  expect((await folder.cli(['accept', ...run.files, '--reason', 'later'])).exitCode).toBe(0);

const DECLINE = "import { decline } from 'libcdiff/adapters';";
const WRONG = 'if (n === 9) return 0';
const WRONG_ISALPHA = 'export const isalpha = () => 0;';

/** Each gate, set up with the `earlier` port. It gives the flags of later runs. */
const GATES = Object.entries({
  'a baseline': async (folder, earlier) => ({ baseline: folder.write('old.mjs', earlier) }),
  'a known list': async (folder, earlier) => {
    await accept(folder, await folder.fuzz(folder.write('port.mjs', earlier)));
    return {};
  },
});

test.for(GATES)(
  'with %s, a function that is gone is red until that is accepted',
  async ([, gate], { folder }) => {
    const flags = await gate(folder, strlenPort('', WRONG_ISALPHA));
    const port = folder.write('port.mjs', strlenPort('', WRONG_ISALPHA).replace('strlen', 'strLen'));
    const run = await folder.fuzz(port, { ...flags, out: 'out' });
    expect([run.exitCode, signatures(run)]).toEqual([1, ['strlen: missing']]);
    expect(run.stdout).toContain('no longer exports it. Did you mean strLen to be strlen?');
    expect((await folder.cli('report out --format junit')).stdout).toContain('failures="1"');
    expect((await folder.cli('merge out --out merged')).exitCode).toBe(1);
    const [{ reproduce }] = fresh(run);
    expect((await folder.follow(reproduce)).exitCode).toBe(1);

    const others = `fuzz ctype --port ${port} --runs 300 --jobs 1${flags.baseline ? ' --baseline old.mjs' : ''}`;
    expect((await folder.cli(others)).exitCode).toBe(0);
    await folder.cli(['accept', reproduce.split(' ')[2], '--reason', 'not needed']);
    expect((await folder.fuzz(port, flags)).exitCode).toBe(0);
    folder.write(port, strlenPort('', WRONG_ISALPHA));
    expect((await folder.follow(reproduce)).exitCode).toBe(0);
  },
);

test.for(GATES)('with %s, a result that the port no longer offers is red', async ([, gate], { folder }) => {
  const source = (strtol) => `import { without } from 'libcdiff/adapters';
    import * as libc from 'libcdiff/ports';
    export const strtol = ${strtol};
    ${WRONG_ISALPHA}`;
  const flags = await gate(folder, source('libc.strtol'));
  const port = folder.write('port.mjs', source("without(['errno'], libc.strtol)"));
  const run = await folder.fuzz(port, flags);
  expect(signatures(run)).toEqual(['strtol: missing: errno']);
  await accept(folder, run);
  expect((await folder.fuzz(port, flags)).exitCode).toBe(0);
});

test('one list serves two ports, and still holds a port that was moved', async ({ folder }) => {
  await accept(folder, await folder.fuzz(folder.write('a.mjs', strlenPort(WRONG))));
  const other = await folder.fuzz(folder.write('b.mjs', WRONG_ISALPHA));
  expect(signatures(other).filter((signature) => signature.includes('missing'))).toEqual([]);
  await accept(folder, other);
  for (const port of ['a.mjs', 'b.mjs']) expect((await folder.fuzz(port, { seed: 2 })).exitCode).toBe(0);
  const moved = await folder.fuzz(folder.write('src/a.mjs', ISDIGIT));
  expect([signatures(moved), moved.summary.known]).toMatchObject([
    ['strlen: missing'],
    [{ status: 'known' }],
  ]);
});

const DECLINES = GATES.flatMap(([name, gate]) => [
  [name, 'a right function', gate, '', 'n > 200'],
  [name, 'a wrong function', gate, WRONG, 'n === 13'],
]);

test.for(DECLINES)(
  'with %s, %s must not decline what it got right',
  async ([, , gate, fault, when], { folder }) => {
    const source = (more) => strlenPort(`${more}; ${fault}`, DECLINE + WRONG_ISALPHA);
    const flags = await gate(folder, source(''));
    const port = folder.write('port.mjs', source(`if (${when}) decline('too hard')`));
    const run = await folder.fuzz(port, { ...flags, seed: 2 });
    expect(fresh(run).map(({ kind, glibc }) => [kind, glibc.return])).toEqual([
      ['declined', fault ? 13 : 201],
    ]);
    expect(run.stdout).toContain('declines a case that it got right before (too hard)');
    const [{ reproduce, origin }] = fresh(run);
    for (const command of [reproduce, origin.command ?? reproduce])
      expect((await folder.follow(command)).exitCode).toBe(1);
    await accept(folder, run);
    expect((await folder.fuzz(port, { ...flags, seed: 3 })).exitCode).toBe(0);
  },
);

test.for(GATES)(
  'with %s, a port may decline what it always did, or got wrong',
  async ([, gate], { folder }) => {
    const flags = await gate(folder, strlenPort(`if (n > 20) decline('long'); ${WRONG}`, DECLINE));
    const port = folder.write('port.mjs', strlenPort("if (n > 20 || n === 9) decline('long')", DECLINE));
    const { exitCode, stdout } = await folder.fuzz(port, { ...flags, seed: 2 });
    expect([exitCode, stdout]).toEqual([0, expect.not.stringContaining('remove it')]);
  },
);

test('an entry is not fixed by declining everything', async ({ folder }) => {
  await accept(folder, await folder.fuzz(folder.write('port.mjs', strlenPort(WRONG))));
  const { exitCode, summary } = await folder.fuzz(
    folder.write('port.mjs', strlenPort("decline('no')", DECLINE)),
  );
  expect([exitCode, summary.known]).toMatchObject([
    1,
    [{ status: 'known', notRun: 'the port declines its case: no' }],
  ]);
});

test('a baseline that gets nothing right excuses nothing, and mends nothing', async ({ folder }) => {
  const baseline = folder.write('old.mjs', strlenPort("throw new Error('no build')"));
  const { exitCode, reports, stdout } = await folder.fuzz(folder.write('port.mjs', strlenPort(WRONG)), {
    baseline,
  });
  expect([exitCode, reports.map(({ status }) => status)]).toEqual([1, ['new']]);
  expect(stdout).toMatch(/strlen: every divergence is new, since the baseline's does not work: .*no build/);
  expect(stdout).not.toContain('mended');
});

/** It leaves out the padding, and does `more` only where there should be some. */
const strncpy = (more = '') => `export function strncpy(env, dst, src, n) {
  const { mem } = env;
  let i = 0;
  for (; i < n && mem[src + i]; i++) mem[dst + i] = mem[src + i];
  if (i < n) mem[dst + i] = 0;
  if (i + 1 < n) { ${more} }
  return dst;
}`;

const GRAVER = GATES.flatMap(([name, gate]) => [
  [name, 'an overflow', gate, 'mem[dst + n] = 0', /: the port writes 0x00 to dst\[2\], past the end/],
  [
    name,
    'a rare overflow',
    gate,
    'if (n > 310) mem[dst + n] = 0',
    /: the port writes 0x00 to dst\[311\], past/,
  ],
  [name, 'a bad free', gate, 'if (n > 40) env.free(dst)', /: the port frees a pointer/],
  [name, 'a throw', gate, "if (n > 40) throw new Error('no')", /: the port throws/],
]);

test.for(GRAVER)(
  'with %s, %s is new where a wrong answer was not',
  async ([, , gate, more, headline], { folder }) => {
    const flags = { ...(await gate(folder, strncpy())), 'no-feedback': true, runs: 8000 };
    const port = folder.write('port.mjs', strncpy(more));
    const run = await folder.fuzz(port, flags);
    expect(fresh(run).map(({ summary }) => summary)).toEqual([expect.stringMatching(headline)]);
    expect((await folder.follow(fresh(run)[0].reproduce)).stdout).toMatch(headline);
    await accept(folder, run);
    expect((await folder.fuzz(port, { ...flags, seed: 2 })).exitCode).toBe(0);
  },
);

test('an accepted overflow does not excuse one in other cases', async ({ folder }) => {
  const overflowing = (when) => folder.write('port.mjs', strncpy(`if (${when}) mem[dst + n] = 0`));
  await accept(folder, await folder.fuzz(overflowing('n === 2')));
  expect((await folder.fuzz('port.mjs', { seed: 2 })).exitCode).toBe(0);
  const run = await folder.fuzz(overflowing('n === 2 || n === 5'));
  expect(fresh(run).map(({ summary }) => summary)).toEqual([expect.stringContaining('dst[5], past the end')]);
});

test('a likeness to an entry is enough only while the pass record can be checked', async ({ folder }) => {
  const flags = { 'max-len': 32, 'no-feedback': true };
  const port = (more) => folder.write('port.mjs', strlenPort(`if (mem[s] > 127) { ${more}; return 0; }`));
  await accept(folder, await folder.fuzz(port(''), flags));
  const list = folder.text('libcdiff-known.yaml');
  // It fails only cases that failed before, in another way, and has all of the entry's traits.
  port('if (mem.subarray(s, s + n).includes(32)) return mem[s] = 97, n');
  const outcome = async (text, more) => {
    folder.write('libcdiff-known.yaml', text);
    const { exitCode, stdout } = await folder.fuzz('port.mjs', { ...flags, ...more });
    return [exitCode, stdout.includes('is of other cases')];
  };
  expect(await outcome(list)).toEqual([0, false]);
  expect(await outcome(list, { 'max-len': 100 })).toEqual([0, false]);
  expect(await outcome(list.replace(/digest: .*/, 'digest: other'))).toEqual([1, true]);
});

test('the files of version 1 with pass records still merge, render, replay and gate', async ({ folder }) => {
  cpSync(inRepository('harness/testing/version-1-with-records'), folder.path, { recursive: true });
  expect((await folder.cli('merge shard1 shard2 --out run')).exitCode).toBe(1);
  for (const format of ['html', 'markdown', 'junit', 'sarif'])
    expect((await folder.cli(`report run --format ${format}`)).stdout).toContain('strncpy(dst');
  expect((await folder.cli('replay run --port port.mjs')).stdout).toMatch(/^(\d+) of \1 cases diverged/m);

  const flags = { known: 'known.yaml', seed: 2 };
  const run = await folder.fuzz('port.mjs', flags);
  expect([signatures(run), new Set(run.summary.known.map(({ status }) => status))]).toEqual([
    [],
    new Set(['known']),
  ]);
  expect(run.stdout).not.toContain('is of other cases');
  expect(run.stdout).toContain('memset: the known list does not say whether its stray writes were accepted');
  expect((await folder.cli('accept run --reason again --known known.yaml')).stdout).not.toContain(
    'Accepted in',
  );
  folder.write('port.mjs', folder.text('port.mjs').replace('const memset', 'const memSet'));
  expect(signatures(await folder.fuzz('port.mjs', flags))).toEqual(['memset: missing']);
});

test('a timed run that cannot finish checking the pass record is not green', async ({ folder }) => {
  await accept(folder, await folder.fuzz(folder.write('port.mjs', strlenPort(WRONG)), { runs: 20_000 }));
  const sleep = 'Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1)';
  const port = folder.write('port.mjs', strlenPort(`${sleep}; ${WRONG}`));
  const { exitCode, stdout } = await folder.spawn(`fuzz strlen --port ${port} --time 1s --seed 1 --jobs 2`);
  expect([exitCode, stdout]).toEqual([
    3,
    expect.stringContaining('before it was held to all that the accepted run'),
  ]);
});

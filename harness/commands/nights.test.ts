import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { parse } from 'yaml';
import { expectRefusal, inRepository, strlenPort, test } from '../testing/cli.js';

const FIRST = 'if (n >= 9) return n + 1';
const SECOND = 'if (n === 4) return n + 1';
const statuses = ({ reports }) =>
  reports.map(({ status, case: { buffers } }) => `${status} ${buffers.s.length - 1}`).sort();

test('three nights: red, then known while a second fault is red, then fixed', async ({ folder }) => {
  const night = (seed, faults) =>
    folder.fuzz(folder.write('port.ts', strlenPort(faults)), { seed, runs: 5000 });

  const first = await night(1, FIRST);
  expect([first.exitCode, statuses(first)]).toEqual([1, ['new 9']]);
  expect((await folder.cli(['accept', first.files[0], '--reason', 'long names: #later'])).exitCode).toBe(0);

  const accepted = await night(2, FIRST);
  expect([accepted.exitCode, statuses(accepted)]).toEqual([0, ['known 9']]);
  expect(accepted.summary.known).toMatchObject([
    { status: 'known', reason: 'long names: #later', reports: accepted.summary.reports },
  ]);
  const both = await night(3, `${SECOND}; ${FIRST}`);
  expect([both.exitCode, statuses(both)]).toEqual([1, ['known 9', 'new 4']]);
  const reworded = await night(4, 'if (8 < n) return n + 1');
  expect([reworded.exitCode, statuses(reworded)]).toEqual([0, ['known 9']]);

  const mended = await night(5, '');
  expect([mended.exitCode, mended.summary.known]).toMatchObject([0, [{ status: 'fixed', reports: [] }]]);
  expect(mended.stdout).toContain('fixed');
});

test('accepting keeps the comments of the list, and adds a report once', async ({ folder }) => {
  folder.write('known.yaml', '# Ours.\nversion: 1\nknown: []\n');
  const { files } = await folder.fuzz(folder.write('port.ts', strlenPort(`${SECOND}; ${FIRST}`)));
  for (const file of [...files, files[0]])
    await folder.cli(`accept ${file} --reason later --known known.yaml`);
  expect(folder.text('known.yaml')).toMatch(/^# Ours\./);
  expect(parse(folder.text('known.yaml')).known).toHaveLength(2);
  expectRefusal(await folder.cli(['accept', files[0], '--reason', ' ']), /must not be empty/);
  expectRefusal(await folder.cli('fuzz strlen --known absent.yaml'), /absent.yaml: cannot read/);
});

test('a promoted report is a regression test with the answer recorded', async ({ folder }) => {
  const { files } = await folder.fuzz(folder.write('port.ts', strlenPort(FIRST)));
  for (let again = 0; again < 2; again++)
    expect((await folder.cli(`promote ${files[0]} --corpus corpus`)).exitCode).toBe(0);
  const [file, ...others] = readdirSync(join(folder.path, 'corpus'));
  expect([parse(folder.text(`corpus/${file}`)).cases[0].expect, others]).toEqual([{ return: 9 }, []]);
  expect(
    (await folder.fuzz('port.ts', { runs: 1, 'max-len': 4, corpus: 'corpus' })).reports[0].origin.corpusCase,
  ).toContain(file);
  expect((await folder.cli('replay corpus')).exitCode).toBe(0);
});

test('where glibc is wrong, the promoted answer is the right one', async ({ folder }) => {
  const port = folder.write('port.mjs', 'export const snprintf = () => 0;');
  folder.write(
    'cases/g.yaml',
    'version: 1\ncases:\n  - { function: snprintf, buffers: { f: "%#g\\0" }, args: [null, 0, f, 999999.5] }\n',
  );
  const { files, reports } = await folder.fuzz(port, { runs: 1, corpus: 'cases' });
  const report = {
    ...reports[0],
    case: parse(folder.text('cases/g.yaml')).cases[0],
    glibc: { return: 6 },
    defect: { names: ['hash-g-drops-zeros'], right: { return: 11 } },
  };
  folder.write(files[0], JSON.stringify(report));
  await folder.cli(`promote ${files[0]} --corpus corpus`);
  expect(parse(folder.text(`corpus/${readdirSync(join(folder.path, 'corpus'))[0]}`)).cases[0].expect).toEqual(
    { return: 11 },
  );
  expect((await folder.cli('replay corpus')).exitCode).toBe(0);
});

test('runs that share a corpus lose nothing, the next starts from it, and pruning keeps its reach', async ({
  folder,
}) => {
  const port = folder.write(
    'port.ts',
    strlenPort('let deep = 0; if (mem[s] === 70) if (mem[s + 1] === 85) if (mem[s + 2] === 90) deep++'),
  );
  const cases = () =>
    readdirSync(join(folder.path, 'grown'))
      .flatMap((file) => parse(folder.text(`grown/${file}`)).cases)
      .filter((one) => one.function === 'strlen');
  const runs = await Promise.all(
    [1, 2].map((seed) => folder.fuzz(port, { seed, runs: 2048, 'save-corpus': 'grown' })),
  );
  const saved = runs.map(({ summary }) => summary.functions.strlen.savedCases);
  expect(cases()).toHaveLength(saved[0] + saved[1]);

  const mine = folder.write(
    'grown/mine.yaml',
    '# Mine.\nversion: 1\ncases: [{ function: strlen, buffers: { s: "\\0" }, args: [s] }]\n',
  );
  expect((await folder.cli(`prune --corpus grown --port ${port}`)).exitCode).toBe(0);
  expect(cases().length).toBeLessThan(saved[0] + saved[1]);
  expect(folder.text(mine)).toMatch(/^# Mine/);
  expect(cases().some(({ buffers }) => buffers.s.startsWith('FUZ'))).toBe(true);

  const again = await folder.fuzz(port, { seed: 1, runs: 1030, corpus: 'grown', 'save-corpus': 'grown' });
  expect(again.summary.functions.strlen.corpusCases).toBe(cases().length);
  expect(again.summary.functions.strlen.savedCases).toBeUndefined();
});

test('merged shards equal the single run, and anything less than all of them is refused', async ({
  folder,
}) => {
  const port = inRepository('ports/faulty/demo.ts');
  const flags = { runs: 4000, corpus: undefined };
  const whole = await folder.fuzz(port, { ...flags, out: 'whole' });
  await Promise.all([1, 2, 3].map((i) => folder.fuzz(port, { ...flags, shard: `${i}/3`, out: `s${i}` })));
  expect((await folder.cli('merge s3 s1 s2 --out merged')).exitCode).toBe(1);
  const steady = (summary) => ({ ...summary, seconds: 0, workerMegabytes: 0 });
  expect(steady(parse(folder.text('merged/summary.yaml')))).toEqual(steady(whole.summary));
  for (const file of whole.summary.reports)
    expect(folder.text(`merged/${file}`)).toBe(folder.text(`whole/${file}`).replace('whole/', 'merged/'));

  await folder.fuzz(port, { ...flags, seed: 2, shard: '3/3', out: 'other' });
  for (const [shards, message] of [
    ['s1 s2', /Missing: shard 3 of 3/],
    ['s1 s2 s3 s2', /Shard 2 is repeated/],
    ['s1 s2 other', /differ in seed/],
    ['s1 s2 absent', /shard is missing/],
  ]) {
    const { exitCode, stderr } = await folder.cli(`merge ${shards} --out refused`);
    expect([exitCode, stderr]).toEqual([3, expect.stringMatching(message)]);
  }
});

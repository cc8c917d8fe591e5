import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { expect } from 'vitest';
import { parse } from 'yaml';
import { inRepository, strlenPort, test } from '../testing/cli.js';

function nightly(folder, args, fuzz = '--runs 3000 --jobs 1') {
  return execa(inRepository('.ci/nightly'), args, {
    cwd: folder.path,
    env: {
      NIGHTLY_DIR: 'the night',
      NIGHTLY_PORT: 'my port.mjs',
      NIGHTLY_FUZZ: fuzz,
      GITHUB_STEP_SUMMARY: 'job.md',
    },
    reject: false,
  });
}

/** Runs these of two shards, and returns what finish did. */
async function night(folder, seed, indexes = [0, 1]) {
  for (const args of [['start', seed], ...indexes.map((index) => ['shard', String(index), '2'])]) {
    const { exitCode, stderr } = await nightly(folder, args);
    expect(exitCode, stderr).toBe(0);
  }
  return nightly(folder, ['finish']);
}

const summaryOf = (folder, path = 'results') => parse(folder.text(`the night/${path}/summary.yaml`));
const filesIn = (folder, path) => readdirSync(join(folder.path, 'the night', path));

test('a green night leaves its reports, and a corpus for the next', async ({ folder }) => {
  folder.write('my port.mjs', strlenPort('if (n > 200) return n'));
  const { exitCode, stderr } = await night(folder, '');
  expect(exitCode, stderr).toBe(0);
  const first = summaryOf(folder);
  expect(first).toMatchObject({ cases: 6000, complete: true, seed: Number(folder.text('the night/seed')) });
  expect(filesIn(folder, 'results')).toEqual(
    expect.arrayContaining(['report.html', 'junit.xml', 'report.sarif']),
  );
  expect(folder.text('job.md')).toMatch(/No divergence/);
  expect(filesIn(folder, 'corpus/bundled')).toEqual(readdirSync(inRepository('corpora')));

  expect((await night(folder, '7')).exitCode).toBe(0);
  const second = summaryOf(folder);
  expect(second.seed).toBe(7);
  expect(second.functions.strlen.corpusCases).toBeGreaterThan(first.functions.strlen.corpusCases);
  const [one, two] = [1, 2].map((shard) => summaryOf(folder, `shards/${shard}/results`).settings.digests);
  expect(one).toEqual(two);
});

test('a divergence is red until it is accepted', async ({ folder }) => {
  folder.write('my port.mjs', strlenPort('n++'));
  expect((await night(folder, '1')).exitCode).toBe(1);
  expect(folder.text('job.md')).toMatch(/strlen/);
  await folder.cli(['accept', 'the night/results', '--reason', 'later']);
  expect((await night(folder, '2')).exitCode).toBe(0);
});

test("a missing shard is never green, and an earlier night's does not stand in", async ({ folder }) => {
  folder.write('my port.mjs', strlenPort());
  expect((await night(folder, '1', [1])).exitCode).toBe(3);
  expect((await night(folder, '1', [0])).exitCode).toBe(3);
  expect(folder.text('job.md')).toMatch(/proves nothing\n\n +Missing: shard 2 of 2/);
  expect((await night(folder, '1', [])).exitCode).toBe(3);
});

test('a shard that is told to stop writes what it has', async ({ folder }) => {
  folder.write('my port.mjs', strlenPort());
  await nightly(folder, ['start']);
  const shard = nightly(folder, ['shard', '0', '1'], '--time 1m --jobs 1');
  const summary = join(folder.path, 'the night/shards/1/results/summary.yaml');
  await expect.poll(() => existsSync(summary), { timeout: 60_000 }).toBe(true);
  shard.kill('SIGTERM');
  expect((await shard).exitCode).toBe(130);
  expect(summaryOf(folder, 'shards/1/results').stopped).toBe('interrupted');
  expect((await nightly(folder, ['finish'])).exitCode).toBe(130);
});

test.for(['render', 'start 1;2', 'shard 0', 'shard x 2', 'shard 0 2'])(
  '"%s" in an empty folder is a usage error',
  async (command, { folder }) => {
    expect((await nightly(folder, command.split(' '))).exitCode).toBe(2);
  },
);

import { once } from 'node:events';
import { readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { expectRefusal, strlenPort, test } from '../testing/cli.js';

const GREEN = { out: 'out', runs: 100 };
const stateOf = async (folder) =>
  /libcdiff: (\w+)/.exec((await folder.cli('report out --format markdown')).stdout)[1];

test.for([
  ['a port that does not load', 'fuzz --port broken.mjs --out out', /broken.mjs/],
  ['an unknown function', 'fuzz strlne --out out', /unknown function/],
  ['a merge that lacks a shard', 'merge absent --out out', /shard is missing/],
])('after %s, the folder is not green, and has lost nothing', async ([, command, cause], { folder }) => {
  await folder.fuzz(folder.write('port.mjs', strlenPort()), GREEN);
  const earlier = folder.text('out/summary.yaml');
  folder.write('broken.mjs', 'export {');
  for (let again = 0; again < 2; again++) expect((await folder.cli(command)).exitCode).toBeGreaterThan(1);
  expect([await stateOf(folder), folder.text('out/summary.previous')]).toEqual(['Incomplete', earlier]);
  expect((await folder.cli('report out --format junit')).stdout).toMatch(cause);
  await folder.fuzz('port.mjs', GREEN);
  expect([await stateOf(folder), readdirSync(join(folder.path, 'out'))]).toEqual([
    'Passed',
    ['summary.yaml'],
  ]);
});

test.for(['SIGINT', 'SIGKILL'])(
  'a run holds its folder while it loads, until %s',
  async (signal, { folder }) => {
    await folder.fuzz(folder.write('port.mjs', strlenPort()), GREEN);
    const slow = folder.write(
      'slow.mjs',
      strlenPort('', "console.log('loading'); await new Promise((done) => setTimeout(done, 15_000));"),
    );
    const running = folder.spawn(`fuzz --port ${slow} --show-output --jobs 1 --out out`);
    await once(running.stderr, 'data');
    expectRefusal(
      await folder.cli('fuzz strlen --runs 100 --out out'),
      /another run is writing to this folder/,
    );
    running.kill(signal);
    await running;
    expect(await stateOf(folder)).toBe('Incomplete');
    expect((await folder.fuzz('port.mjs', GREEN)).exitCode).toBe(0);
  },
);

test('report overwrites none of its input', async ({ folder }) => {
  const { files } = await folder.fuzz(folder.write('port.mjs', strlenPort('n++')), GREEN);
  symlinkSync('out', join(folder.path, 'alias'));
  for (const [source, format, out] of [
    ['out', 'html', 'out/summary.yaml'],
    ['out', 'junit', 'alias/summary.yaml'],
    ['out', 'markdown', files[0]],
    [files[0], 'c', files[0]],
    [files[0], 'vitest', 'port.mjs'],
  ]) {
    const before = folder.text(out);
    expectRefusal(await folder.cli(`report ${source} --format ${format} --out ${out}`), /would overwrite/);
    expect(folder.text(out)).toBe(before);
  }
});

import { join } from 'node:path';
import { execa } from 'execa';
import { expect } from 'vitest';
import { parse } from 'yaml';
import { fuzzPort } from '../api/index.js';
import { caseFile, expectRefusal, ISDIGIT, strlenPort, test } from '../testing/cli.js';

const OLD = 'if (mem[s] > 127) return 0';
const marks = ({ reports }) => reports.map(({ status, call }) => `${status} ${call}`).sort();

test('a regression is new, and what the baseline fails too is not, in every format', async ({ folder }) => {
  const baseline = folder.write(
    'old.mjs',
    strlenPort(`${OLD}; if (mem[s] === 65) return -7; if (n === 0) return 1`),
  );
  const port = folder.write(
    'new.mjs',
    strlenPort(`${OLD}; if (mem[s] === 65) return -8; if (n === 13) return 1`),
  );
  folder.write('cases/empty.yaml', caseFile('function: strlen, buffers: { s: "\\0" }, args: [s]'));
  const run = await folder.fuzz(port, { baseline, corpus: 'cases', out: 'out' });
  expect([run.exitCode, marks(run)]).toEqual([
    1,
    ['changed strlen("A")', 'inherited strlen("\\x80")', `new strlen("${'a'.repeat(13)}")`],
  ]);
  expect(run.reports.find(({ status }) => status === 'new')).toMatchObject({
    baseline: { return: 13 },
    port: { return: 1 },
  });
  expect(run.summary.functions.strlen.mended).toEqual({
    corpus: 1,
    scope: expect.toSatisfy((cases) => cases > 0),
  });
  expect(run.stdout).toContain('baseline  return = 13');
  expect(run.stdout).toContain('1 new divergence (1 inherited, 1 changed)');

  const render = async (format) => (await folder.cli(`report out --format ${format}`)).stdout;
  expect(await render('html')).toMatch(
    /data-status="new".*>baseline<.*data-status="changed".*data-status="inherited"/s,
  );
  expect(await render('markdown')).toMatch(/### New \(1\).*### Changed.*### Inherited/s);
  expect(await render('junit')).toMatch(/<testsuites [^>]*failures="1" errors="0" skipped="2"/);
  expect(JSON.parse(await render('sarif')).runs[0].results).toHaveLength(1);
});

test('a port that is no worse is green, and a function that the baseline lacks is new', async ({
  folder,
}) => {
  const port = folder.write('port.mjs', strlenPort(OLD));
  expect((await folder.fuzz(port, { baseline: port })).exitCode).toBe(0);
  const run = await folder.fuzz(port, { baseline: folder.write('old.mjs', ISDIGIT) });
  expect([run.exitCode, marks(run)]).toEqual([1, ['new strlen("\\x80")']]);
});

test('a hang that was there is inherited, one that has been mended costs nothing, and a fresh one is new', async ({
  folder,
}) => {
  folder.realWorkers = true;
  const hanging = folder.write('hanging.mjs', strlenPort('if (n === 3) for (;;);'));
  const wrong = folder.write('wrong.mjs', strlenPort('if (n === 3) return 0'));
  const run = async (port, baseline) =>
    marks(await folder.fuzz(port, { baseline, timeout: '100ms', runs: 300 }));
  expect(await run(hanging, hanging)).toEqual(['inherited strlen("aaa")']);
  expect(await run(folder.write('right.mjs', strlenPort()), hanging)).toEqual([]);
  expect(await run(hanging, wrong)).toEqual(['new strlen("aaa")']);
});

test('shards with a baseline merge into the single run, and not with those of another baseline', async ({
  folder,
}) => {
  const baseline = folder.write('old.mjs', strlenPort(OLD));
  const port = folder.write('new.mjs', strlenPort(`${OLD}; if (n === 13) return 1`));
  const whole = await folder.fuzz(port, { baseline });
  for (const i of [1, 2]) await folder.fuzz(port, { baseline, shard: `${i}/2`, out: `s${i}` });
  expect((await folder.cli('merge s1 s2 --out merged')).exitCode).toBe(1);
  const { functions, reports, baseline: marked } = whole.summary;
  expect(parse(folder.text('merged/summary.yaml'))).toMatchObject({ functions, reports, baseline: marked });
  await folder.fuzz(port, { baseline: port, shard: '2/2', out: 'other' });
  expect((await folder.cli('merge s1 other --out refused')).stderr).toContain('differ in baseline');
});

test('--since and the test API take the baseline from git', async ({ folder }) => {
  const git = (words) =>
    execa('git', ['-c', 'user.name=t', '-c', 'user.email=t@example.org', ...words.split(' ')], {
      cwd: folder.path,
    });
  const port = folder.write('port.ts', "export { strlen } from './length.js';");
  folder.write('length.ts', strlenPort(OLD));
  for (const words of ['init -q', 'add .', 'commit -qm old']) await git(words);
  const options = { since: 'HEAD', runs: 2000 };
  await expect(fuzzPort(join(folder.path, port), options)).resolves.toEqual({ cases: 2000 });

  folder.write('length.ts', strlenPort(`${OLD}; if (n === 13) return 1`));
  await expect(fuzzPort(join(folder.path, port), options)).rejects.toThrow(/^1 new divergence \(1 inherited/);
  const { reports } = await folder.fuzz(port, { since: 'HEAD' });
  const { command } = reports.find(({ status }) => status === 'new').origin;
  expect((await folder.follow(command)).stdout).toContain('baseline  return = 13');
});

test('a baseline that cannot be had is refused', async ({ folder }) => {
  const port = folder.write('port.mjs', strlenPort());
  expectRefusal(
    await folder.cli(`fuzz --port ${port} --baseline absent.mjs`),
    /absent.mjs: cannot read the baseline/,
  );
  expectRefusal(
    await folder.cli(`fuzz --port ${port} --baseline ${port} --since HEAD`),
    /cannot be used with/,
  );
  expectRefusal(await folder.cli('fuzz strlen --since HEAD'), /--since needs --port/);
});

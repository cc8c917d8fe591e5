import { cpSync } from 'node:fs';
import { expect } from 'vitest';
import { parse } from 'yaml';
import { inRepository, strlenPort, test } from '../testing/cli.js';

const strtod = (parser) => `import { adapt } from 'libcdiff/adapters';
export const strtod = adapt('strtod', ${parser}, { without: ['errno', 'endPointer'] });`;
const fresh = ({ reports }) => reports.filter(({ status }) => status === 'new').map(({ call }) => call);

test('an accepted port is green on another seed, and red once it gets worse or an entry is left out', async ({
  folder,
}) => {
  const night = (seed, parser, flags = {}) =>
    folder.fuzz(folder.write('port.mjs', strtod(parser)), { seed, runs: 1000, 'max-len': 32, ...flags });
  const first = await night(1, 'parseFloat');
  const some = first.files.filter((_, i) => !first.reports[i].call.includes('inf'));
  await folder.cli(['accept', ...some, '--reason', 'later']);
  expect(fresh(await night(2, 'parseFloat'))).toEqual(['strtod("inf", NULL)']);
  await folder.cli(['accept', ...first.files, '--reason', 'later']);
  expect(fresh(await night(2, 'parseFloat'))).toEqual([]);
  expect(fresh(await night(2, '(s) => parseFloat(s) + 1'))).toEqual(['strtod("1", NULL)']);
});

test('an accepted cause that spreads is red, until that is accepted too', async ({ folder }) => {
  const night = (least, out) =>
    folder.fuzz(folder.write('port.mjs', strlenPort(`n += Number(n >= ${least})`)), {
      out,
      'no-feedback': true,
    });
  await night(9, 'one');
  await folder.cli('accept one --reason later');
  const worse = await night(5, 'two');
  expect(fresh(worse)).toEqual([expect.stringMatching(/^strlen\("[a-z]{5}"\)$/)]);
  expect(worse.stdout).toContain('this case passed when the known list was written');
  await folder.cli('accept two --reason later');
  expect((await night(5, 'three')).exitCode).toBe(0);
});

test('an accepted hang is known, and hides no other fault', async ({ folder }) => {
  folder.realWorkers = true;
  const night = (fault, out) =>
    folder.fuzz(folder.write('port.mjs', strlenPort(`if (n === 3) for (;;); ${fault}`)), {
      out,
      timeout: '100ms',
    });
  await night('', 'one');
  await folder.cli('accept one --reason later');
  expect((await night('', 'two')).exitCode).toBe(0);
  expect(fresh(await night('if (n === 5) return 0', 'three'))).toEqual(['strlen("aaaaa")']);
});

test('an entry for a misspelt function is pointed out', async ({ folder }) => {
  const entry = '{ signature: s, reason: r, case: { function: strlne, buffers: { s: "\\0" }, args: [s] } }';
  folder.write('libcdiff-known.yaml', `version: 1\nknown:\n  - ${entry}\n`);
  const { summary } = await folder.fuzz(folder.write('port.mjs', strlenPort()), { runs: 64 });
  expect(summary.notes).toEqual([expect.stringMatching(/^libcdiff-known.yaml:3: .* Did you mean strlen\?$/)]);
});

test('the files that version 1 wrote still merge, render, replay and gate', async ({ folder }) => {
  cpSync(inRepository('harness/testing/version-1'), folder.path, { recursive: true });
  const { known } = parse(folder.text('known.yaml'));
  expect((await folder.cli('merge shard1 shard2 --out run')).exitCode).toBe(1);
  expect(parse(folder.text('run/summary.yaml')).reports).toHaveLength(known.length);
  for (const format of ['html', 'markdown', 'junit', 'sarif'])
    expect((await folder.cli(`report run --format ${format}`)).stdout).toContain('strncpy(dst');
  expect((await folder.cli('replay run --port port.mjs')).stdout).toContain(
    `${known.length} of ${known.length} cases diverged`,
  );
  expect((await folder.cli('accept run --reason again --known known.yaml')).stdout).not.toContain(
    'Accepted in',
  );

  const flags = { known: 'known.yaml', corpus: 'corpus', seed: 2, runs: 1000, 'max-len': 64 };
  const run = await folder.fuzz('port.mjs', flags);
  expect([fresh(run), run.summary.known.map(({ status }) => status)]).toEqual([[], known.map(() => 'known')]);
  folder.write('port.mjs', folder.text('port.mjs').replace('return s.length', 'return s.length & 15'));
  expect(fresh(await folder.fuzz('port.mjs', flags))).toEqual([`strlen("${'a'.repeat(16)}")`]);
});

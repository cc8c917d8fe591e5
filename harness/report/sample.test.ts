import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { execa } from 'execa';
import { expect, onTestFinished, test } from 'vitest';
import { parse } from 'yaml';
import { packagePath } from '../base/package.js';
import { loadAddon } from '../oracle/addon.js';
import { findMusl } from '../oracle/musl.js';

// With another version of musl, the sample differs in that version.
const hasMusl = findMusl(loadAddon()).version === '1.2.3';
const PATH = hasMusl ? process.env.PATH : '';

// To renew the sample, empty reports/sample and run this in the root.
const COMMAND = 'fuzz strncpy --port ports/faulty/demo.ts --seed 1 --runs 20000 --out reports/sample';

test('the committed sample, and the finding in the README, are what a run gives today', async () => {
  const cwd = mkdtempSync(join(tmpdir(), 'libcdiff-test-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  cpSync(packagePath('ports'), join(cwd, 'ports'), { recursive: true });
  symlinkSync(packagePath('package.json'), join(cwd, 'package.json'));
  const { stdout } = await execa(
    process.execPath,
    [packagePath('dist/harness/cli/main.js'), ...COMMAND.split(' ')],
    {
      cwd,
      reject: false,
      env: { NO_COLOR: '1', PATH },
    },
  );

  const reports = (root) =>
    readdirSync(join(root, 'reports/sample'))
      .filter((file) => file !== 'summary.yaml')
      .map((file) => ({
        file,
        ...parse(readFileSync(join(root, 'reports/sample', file), 'utf8')),
        environment: undefined,
        ...(!hasMusl && { secondOpinion: undefined }),
      }));
  expect(reports(cwd)).toHaveLength(1);
  expect(reports(cwd)).toEqual(reports(packagePath('.')));
  const readme = readFileSync(packagePath('README.md'), 'utf8');
  const shown = hasMusl ? readme : readme.replace(/musl \S+ agrees with glibc\n +/, '');
  expect(shown).toContain(stdout.trim().split('\n\n')[0]);
});

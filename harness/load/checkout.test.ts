// A baseline from git sees the repository as it was, by whatever way the port reaches its files.
import { mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { expect } from 'vitest';
import { expectRefusal, strlenPort, test } from '../testing/cli.js';

async function commit(folder) {
  for (const words of ['init -q', 'add .', 'commit -qm old'])
    await execa('git', ['-c', 'user.name=t', '-c', 'user.email=t@example.org', ...words.split(' ')], {
      cwd: folder.path,
    });
}

const link = (folder, path, target) => {
  mkdirSync(join(folder.path, path, '..'), { recursive: true });
  symlinkSync(join(folder.path, target), join(folder.path, path));
};

/** The length that the port gets wrong. No case has the length -1. */
function writeStops(folder, length) {
  folder.write('data/stops.json', `${length}`);
  folder.write('data/stops.ts', `export default ${length};`);
  folder.write('data/stops.cjs', `module.exports = ${length};`);
}

test.for([
  [
    'from the working folder',
    () => "import { readFileSync } from 'node:fs'; const stop = +readFileSync('data/stops.json');",
  ],
  [
    'with promises',
    () =>
      "import fs from 'fs'; const stop = +(await fs.promises.readFile(process.cwd() + '/data/stops.json'));",
  ],
  ['by an absolute import', (root) => `import stop from '${root}/data/stops.ts';`],
  ['as JSON, by an absolute import', (root) => `import stop from '${root}/data/stops.json';`],
  ['by a file URL', (root) => `import stop from 'file://${root}/data/stops.ts';`],
  ['by a computed import', () => "const stop = (await import(process.cwd() + '/data/stops.ts')).default;"],
  ['by a computed require', () => "const stop = require(process.cwd() + '/data/stops.cjs');"],
  ['through a link', () => "import stop from './linked/stops.ts';"],
  ["through a package's link", () => "import stop from 'outer';"],
])('a regression in a file that is read %s is new', async ([, preamble], { folder }) => {
  folder.write('.gitignore', 'node_modules');
  const port = folder.write('port.ts', strlenPort('if (n === stop) return 0', preamble(folder.path)));
  writeStops(folder, -1);
  link(folder, 'linked', 'data');
  folder.write('node_modules/outer/index.js', "module.exports = require('inner/stops.cjs');");
  link(folder, 'node_modules/outer/node_modules/inner', 'data');
  await commit(folder);
  writeStops(folder, 5);
  const { reports } = await folder.fuzz(port, { since: 'HEAD', runs: 300, 'no-feedback': true });
  expect(reports.map(({ status, call }) => `${status} ${call}`)).toEqual(['new strlen("aaaaa")']);
});

test('an import that the revision does not have is refused by name', async ({ folder }) => {
  folder.write('.gitignore', 'data');
  const port = folder.write(
    'port.ts',
    strlenPort('if (n === stop) return 0', `import stop from '${folder.path}/data/stops.ts';`),
  );
  writeStops(folder, 5);
  await commit(folder);
  expectRefusal(
    await folder.cli(`fuzz --port ${port} --since HEAD`),
    /baseline does not load: it imports data\/stops.ts/,
  );
});

test('a workspace whose build git ignores gives no baseline to hide behind', async ({ folder }) => {
  folder.write('.gitignore', 'node_modules\ndist');
  folder.write('core/index.js', "try { exports.length = require('./dist/length.js'); } catch {}");
  folder.write('core/dist/length.js', 'module.exports = (n) => (n === 5 ? 0 : n);');
  link(folder, 'node_modules/core', 'core');
  const port = folder.write('port.mjs', strlenPort('n = core.length(n)', "import core from 'core';"));
  await commit(folder);
  const { reports, stdout } = await folder.fuzz(port, { since: 'HEAD', runs: 300 });
  expect([reports.map(({ status }) => status), stdout]).toEqual([
    ['new'],
    expect.stringContaining("baseline's does not work"),
  ]);
});

test('SIGHUP leaves no checkout behind', async ({ folder }) => {
  const port = folder.write('repo/port.mjs', strlenPort());
  await commit({ path: join(folder.path, 'repo') });
  mkdirSync(join(folder.path, 'tmp'));
  const running = folder.spawn(`fuzz --port ${port} --since HEAD --time 10m --jobs 1`, {
    TMPDIR: join(folder.path, 'tmp'),
  });
  running.stderr.on('data', (text) => String(text).includes('Fuzzing') && running.kill('SIGHUP'));
  expect([(await running).exitCode, readdirSync(join(folder.path, 'tmp'))]).toEqual([130, []]);
});

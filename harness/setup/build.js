// Brings a checkout up to date: dependencies, the addon, then dist/. With "dist" or "addon [FILE]", only that.
// It is JavaScript with no dependencies, because it runs before there are any.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, rmSync, statSync, chmodSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildAddon } from './addon.js';

const root = fileURLToPath(new URL('../..', import.meta.url));
const ADDON = 'build/Release/oracle.node';

/** Output goes to standard error, so that `npm start -- --json` prints only JSON. */
function run(command, args) {
  return spawnSync(command, args, { cwd: root, stdio: ['ignore', 2, 2] }).status === 0;
}

function stop(message) {
  console.error(`libcdiff: ${message}`);
  process.exit(1);
}

function modified(path) {
  const stats = statSync(join(root, path), { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats?.mtimeMs ?? 0;
  return Math.max(stats.mtimeMs, ...readdirSync(join(root, path)).map((name) => modified(join(path, name))));
}

const isStale = (target, sources) =>
  !existsSync(join(root, target)) || sources.some((source) => modified(source) > modified(target));

/** An addon that was copied from another system is as good as none. */
const loads = () =>
  spawnSync(process.execPath, ['-e', 'require(process.argv[1])', join(root, ADDON)]).status === 0;

function addon(target) {
  if (!target && !isStale(ADDON, ['native', 'binding.gyp']) && loads()) return;
  const problem = buildAddon(root, target ?? join(root, ADDON));
  if (problem) stop(problem);
}

function install() {
  if (!isStale('node_modules/.package-lock.json', ['package-lock.json'])) return;
  if (!run('npm', ['ci', '--include=dev', '--ignore-scripts', '--loglevel=error'])) stop('npm ci failed.');
}

async function compile() {
  if (!isStale('dist/.built', ['harness', 'ports', 'bench', 'corpora', 'package.json', 'tsconfig.json']))
    return;
  rmSync(join(root, 'dist'), { recursive: true, force: true });
  if (!run(process.execPath, ['node_modules/typescript/bin/tsc', '--project', 'tsconfig.build.json']))
    stop('tsc failed.');
  await (await import('../../dist/harness/load/probes/instrumented.js')).prebuildBundledPorts();
  (await import('../../dist/harness/corpus/bundled.js')).prebuildBundledCorpus();
  await (await import('./commonjs.js')).writeCommonJs(root);
  await (await import('./bundle.js')).bundlePrograms(root);
  chmodSync(join(root, 'dist/harness/cli/main.js'), 0o755);
  writeFileSync(join(root, 'dist/.built'), '');
}

// The install script ignores a failure of the addon, since libcdiff/ports needs none. The fuzzer then tries again.
if (process.argv[2] === 'addon') addon(process.argv[3]);
else if (process.argv[2] === 'dist') await compile();
else {
  install();
  addon();
  await compile();
}

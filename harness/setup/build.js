// Brings a checkout up to date: dependencies, the addon, then dist/. With "addon" or "dist", only that.
// It is JavaScript with no dependencies, because it runs before there are any.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, rmSync, statSync, chmodSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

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

/** Returns why the addon cannot be built, if it cannot. */
function buildAddon() {
  if (process.platform !== 'linux' || !process.report.getReport().header.glibcVersionRuntime) {
    return 'the fuzzer needs Linux with glibc. Only libcdiff/ports works on this system.';
  }
  if (!isStale(ADDON, ['native', 'binding.gyp']) && loads()) return undefined;
  // Node's own headers, where they are installed, spare node-gyp a download.
  const prefix = dirname(dirname(process.execPath));
  const headers = existsSync(join(prefix, 'include/node/common.gypi')) ? [`--nodedir=${prefix}`] : [];
  // npm's node-gyp is on the PATH only inside its scripts, and this file is also run by hand.
  const bundled = join(prefix, 'lib/node_modules/npm/node_modules/node-gyp/bin/node-gyp.js');
  const gyp = ['rebuild', '--loglevel=error', ...headers];
  const byHand = !process.env.npm_lifecycle_event;
  if (byHand && existsSync(bundled) ? run(process.execPath, [bundled, ...gyp]) : run('node-gyp', gyp))
    return undefined;
  return 'the addon did not build. It needs a C and C++ compiler, make and Python (on Debian: apt-get install build-essential python3), and the node-gyp that comes with npm.';
}

function install() {
  if (!isStale('node_modules/.package-lock.json', ['package-lock.json'])) return;
  if (!run('npm', ['ci', '--include=dev', '--ignore-scripts', '--loglevel=error'])) stop('npm ci failed.');
}

async function compile() {
  if (!isStale('dist/.built', ['harness', 'ports', 'tsconfig.json'])) return;
  rmSync(join(root, 'dist'), { recursive: true, force: true });
  if (!run(process.execPath, ['node_modules/typescript/bin/tsc', '--project', 'tsconfig.build.json']))
    stop('tsc failed.');
  await (await import('../../dist/harness/execute/feedback/instrumented.js')).prebuildBundledPorts();
  await (await import('./bundle.js')).bundlePrograms(root);
  chmodSync(join(root, 'dist/harness/cli/main.js'), 0o755);
  writeFileSync(join(root, 'dist/.built'), '');
}

if (process.argv[2] === 'addon') {
  // The install script ignores a failure, since libcdiff/ports needs no addon. The fuzzer then names this command.
  const problem = buildAddon();
  if (problem) stop(problem);
} else if (process.argv[2] === 'dist') await compile();
else {
  install();
  const problem = buildAddon();
  if (problem) stop(problem);
  await compile();
}

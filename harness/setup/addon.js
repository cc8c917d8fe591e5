// Builds the addon. It is JavaScript with no dependencies but node-gyp, because it runs before there is a dist/.
import { spawnSync } from 'node:child_process';
import { copyFileSync, cpSync, existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';

const TOOLS = [
  ['a C compiler', process.env.CC, 'cc'],
  ['a C++ compiler', process.env.CXX, 'g++'],
  ['make', process.env.MAKE, 'make'],
  ['Python', process.env.npm_config_python ?? process.env.PYTHON, 'python3', 'python'],
];

const INSTALL =
  'It needs a C and C++ compiler, make and Python (on Debian: apt-get install build-essential python3).';

function isOnPath(command) {
  const [name] = command.trim().split(/\s+/);
  const folders = name.includes('/') ? [''] : (process.env.PATH ?? '').split(delimiter);
  return folders.some((folder) => existsSync(join(folder, name)));
}

/** Node-API is the same in every version, so any Node's headers spare node-gyp a download. */
function headerFlags() {
  const prefix = [dirname(dirname(process.execPath)), '/usr/local', '/usr'].find((folder) =>
    ['common.gypi', 'node_api.h'].every((file) => existsSync(join(folder, 'include/node', file))),
  );
  return prefix ? [`--nodedir=${prefix}`] : [];
}

/**
 * Builds in a folder of its own and then moves the addon into place, so that any number of builds can run at once,
 * and none waits for a lock. Returns why it cannot, if it cannot.
 */
export function buildAddon(root, target) {
  if (process.platform !== 'linux' || !process.report.getReport().header.glibcVersionRuntime)
    return 'the fuzzer needs Linux with glibc. Only libcdiff/ports works on this system.';
  const missing = TOOLS.filter(([, given, ...usual]) => !(given ? [given] : usual).some(isOnPath));
  if (missing.length > 0)
    return `the addon cannot be built without ${missing.map(([name]) => name).join(' and ')}. ${INSTALL}`;

  const temporary = `${target}.${process.pid}.${Date.now()}.tmp`;
  let work;
  try {
    work = mkdtempSync(join(tmpdir(), 'libcdiff-build-'));
    for (const source of ['binding.gyp', 'native'])
      cpSync(join(root, source), join(work, source), { recursive: true });
    const gyp = createRequire(import.meta.url).resolve('node-gyp/bin/node-gyp.js');
    const { status, stdout, stderr } = spawnSync(
      process.execPath,
      [gyp, 'rebuild', '--loglevel=error', '--jobs=max', ...headerFlags()],
      { cwd: work, encoding: 'utf8', stdio: ['ignore', 'pipe', 'pipe'] },
    );
    const complaints = `${stdout}${stderr}`
      .split('\n')
      .filter((line) => /warning:|error\b|ERR! stack (?! *at )/i.test(line));
    if (status !== 0) return [`the addon did not build. ${INSTALL}`, ...complaints.slice(0, 20)].join('\n  ');
    if (complaints.length > 0) console.error(complaints.join('\n'));
    mkdirSync(dirname(target), { recursive: true });
    copyFileSync(join(work, 'build/Release/oracle.node'), temporary);
    renameSync(temporary, target);
    return undefined;
  } catch (error) {
    return `the addon did not build: ${error.message}`;
  } finally {
    for (const path of [work, temporary]) if (path && existsSync(path)) rmSync(path, { recursive: true });
  }
}

// musl as a second oracle. It cannot share a process with glibc, so it answers in a helper that musl-gcc builds.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { messageOf } from '../base/errors.js';
import { cacheFolder } from '../base/files.js';
import { packagePath } from '../base/package.js';
import { Phase } from '../base/status.js';
import { type Addon, nativeDigest } from './addon.js';
import { Header } from './fields.js';
import type { Oracle } from './oracle.js';

const COMPILER = 'musl-gcc';
const SOURCES = /^(helper|arena|call|comparators|guard|oracle|resource.*)\.c$/;

export interface Musl {
  readonly version: string;
  oracleFor(name: string): Oracle;
}

function build(helper: string): void {
  const temporary = `${helper}.${process.pid}.tmp`;
  const sources = readdirSync(packagePath('native'))
    .filter((name) => SOURCES.test(name))
    .map((name) => packagePath(`native/${name}`));
  const flags = ['-std=gnu11', '-O1', '-fno-builtin', '-D_GNU_SOURCE'];
  const { status, stderr } = spawnSync(COMPILER, [...flags, ...sources, '-o', temporary], {
    encoding: 'utf8',
  });
  if (status === 0) renameSync(temporary, helper);
  rmSync(temporary, { force: true });
  if (status !== 0) throw new Error(`${COMPILER} fails: ${stderr?.split('\n')[0]}`);
}

/** A string says why there is none. */
export function findMusl(addon: Addon): Musl | string {
  if (!(process.env.PATH ?? '').split(':').some((folder) => existsSync(join(folder, COMPILER))))
    return `${COMPILER} is not on the PATH. Install it (on Debian: apt-get install musl-tools)`;
  let path: string;
  try {
    path = join(cacheFolder(), `musl-${process.arch}-${nativeDigest()}`);
    if (!existsSync(path)) build(path);
  } catch (error) {
    return messageOf(error).replace(/\.$/, '');
  }
  const version = /^Version (\S+)/m.exec(
    spawnSync(path, ['version'], { encoding: 'utf8' }).stderr ?? '',
  )?.[1];
  if (!version) return `its helper does not start. Delete ${path}, and it is built again`;
  return {
    version,
    oracleFor(symbol) {
      const symbols = [symbol];
      return {
        library: 'musl',
        phase: Phase.Harness,
        mayStray: false,
        numberOf: ({ name }) => (symbols.includes(name) ? symbols.indexOf(name) : symbols.push(name) - 1),
        run(header) {
          header[Header.Function] = 0;
          return addon.runInHelper(path, symbols.join(' '));
        },
      };
    },
  };
}

// Another glibc, unpacked in a folder. A worker gets it by being started through that library's own loader.
import { spawnSync } from 'node:child_process';
import { existsSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { UsageError } from '../base/errors.js';
import { displayPath } from '../base/files.js';
import { cached } from '../base/lazy.js';
import { clip, printable } from '../base/text.js';

const [MACHINE, LOADER] =
  process.arch === 'arm64' ? ['aarch64', 'ld-linux-aarch64.so.1'] : ['x86_64', 'ld-linux-x86-64.so.2'];
const FOLDERS = [`lib/${MACHINE}-linux-gnu`, 'lib64', 'lib'].flatMap((folder) => [`usr/${folder}`, folder]);

const checked = new Map<string, string[]>();

function check(root: string, addon: string): string[] {
  const refuse = (cause: string): UsageError => new UsageError(printable(`${displayPath(root)}: ${cause}`));
  if (!existsSync(root)) throw refuse('--libc names a folder that does not exist.');
  const top = realpathSync(root);
  const folders = FOLDERS.map((folder) => join(top, folder)).filter((folder) => existsSync(folder));
  // A link with a whole path leads to this machine's own file.
  const own = (name: string): string | undefined =>
    folders
      .map((folder) => join(folder, name))
      .find((path) => existsSync(path) && realpathSync(path).startsWith(join(top, '/')));
  const [loader, library] = [own(LOADER), own('libc.so.6')];
  if (!loader || !library)
    throw refuse(
      `the folder has no ${library ? LOADER : 'libc.so.6'} for ${MACHINE}. Unpack a whole glibc there, as with: dpkg -x libc6.deb DIR`,
    );
  if (/[:;]/.test(top)) throw refuse("glibc's loader cannot take a path with a colon or a semicolon in it.");

  const command = [loader, '--library-path', [join(library, '..'), ...folders].join(':'), process.execPath];
  const trial =
    'try { require(process.argv[1]) } catch (error) { console.error(error.message); process.exit(1) }';
  const { status, stderr, error } = spawnSync(loader, [...command.slice(1), '-e', trial, addon], {
    encoding: 'utf8',
  });
  if (status === 0) return command;
  const cause = clip(error?.message ?? (stderr.split('\n')[0] || 'it crashes'), 400);
  const advice = /libstdc\+\+|libgcc_s/.test(cause)
    ? " Unpack that release's libstdc++6 and libgcc-s1 there too."
    : '';
  throw refuse(`a worker cannot run on this glibc: ${cause}.${advice}`);
}

/** The words that start Node, on the glibc under `root` if there is one. */
export function nodeCommand(root: string | undefined, addon: string): string[] {
  return root === undefined ? [process.execPath] : cached(checked, root, () => check(root, addon));
}

import { mkdirSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { basename, dirname, isAbsolute, join, relative, resolve } from 'node:path';
import { causeOf, HarnessError, orUndefined, UsageError } from './errors.js';
import { printable } from './text.js';

/** Runs a step on a file, and explains what it throws. A file that cannot be read is bad input. */
export function onFile<Result>(verb: 'read' | 'write' | 'remove', path: string, step: () => Result): Result {
  try {
    return step();
  } catch (error) {
    const Explained = verb === 'read' ? UsageError : HarnessError;
    throw new Explained(`${printable(path)}: cannot ${verb}: ${causeOf(error)}.`);
  }
}

/** Cleans up after a step. It never throws, since that would hide the step's own error. */
export const discard = (path: string): void => orUndefined(() => rmSync(path, { force: true }));

function temporaryBeside(path: string): string {
  return join(dirname(path), `.${basename(path).slice(0, 100)}.${Math.random().toString(36).slice(2)}.tmp`);
}

/** Readers see the old file or the whole new one, whenever the process dies. */
export function writeAtomically(path: string, text: string | Uint8Array): void {
  const temporary = temporaryBeside(path);
  try {
    writeFileSync(temporary, text, { flag: 'wx' });
    renameSync(temporary, path);
  } catch (error) {
    discard(temporary);
    throw new HarnessError(`${path}: cannot write: ${causeOf(error)}.`);
  }
}

/** Node's recursive `mkdirSync` never returns where a parent exists but takes no children, as in /proc. */
function makeFolder(path: string): void {
  if (statSync(path, { throwIfNoEntry: false })) return;
  makeFolder(dirname(path));
  try {
    mkdirSync(path);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
  }
}

/** Makes the folder and proves that it takes files, before any work depends on that. */
export function prepareFolder(path: string): void {
  const probe = temporaryBeside(join(path, 'probe'));
  try {
    makeFolder(resolve(path));
    writeFileSync(probe, 'probe');
  } catch (error) {
    const full = ['ENOSPC', 'EDQUOT', 'EFBIG'].includes((error as NodeJS.ErrnoException).code ?? '');
    throw new (full ? HarnessError : UsageError)(`${path}: cannot write to this folder: ${causeOf(error)}.`);
  } finally {
    discard(probe);
  }
}

/** Relative to the working folder when the file is inside it. */
export function displayPath(path: string): string {
  const inside = relative(process.cwd(), path);
  return inside.startsWith('..') || isAbsolute(inside) ? resolve(path) : inside || '.';
}

/** The folder itself counts as inside. */
export function isInside(folder: string, path: string): boolean {
  return !/^\.\.(\/|$)/.test(relative(folder, path));
}

/** Whether two paths lead to one file, through links too. */
export function isSameFile(a: string, b: string): boolean {
  const [first, second] = [a, b].map((path) => orUndefined(() => statSync(path, { bigint: true })));
  return first && second ? first.dev === second.dev && first.ino === second.ino : resolve(a) === resolve(b);
}

export function requireFile(path: string, what: string): void {
  try {
    if (!statSync(path).isFile()) throw new Error('it is not a file');
  } catch (error) {
    throw new UsageError(`${displayPath(path)}: cannot read the ${what}: ${causeOf(error)}.`);
  }
}

export const isWritable = (folder: string): boolean =>
  orUndefined(() => (prepareFolder(folder), true)) ?? false;

export const preferredCacheFolder = (): string =>
  join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'libcdiff');

/** A folder for files that can be built again. Code from it is run, so it must belong to the user. */
export function cacheFolder(): string {
  const folder = preferredCacheFolder();
  if (isWritable(folder)) return folder;
  const spare = join(tmpdir(), `libcdiff-cache-${process.getuid?.()}`);
  prepareFolder(spare);
  if (statSync(spare).uid !== process.getuid?.())
    throw new HarnessError(
      `${spare}: the folder belongs to another user. Set XDG_CACHE_HOME to one of your own.`,
    );
  return spare;
}

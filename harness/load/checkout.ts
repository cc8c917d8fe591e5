// A baseline from a git revision must see its repository as it was then. Its relative imports do so by themselves. An
// absolute path, a link or the working folder would lead it to today's files, and hide a regression in them.
import { realpathSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { orUndefined } from '../base/errors.js';
import { isInside } from '../base/files.js';
import { packagePath } from '../base/package.js';

export interface Checkout {
  /** The real path of today's repository. */
  readonly root: string;
  /** The folder under which the old files lie, each with its whole path. */
  readonly files: string;
}

/** Gives the path that stands for another. */
export type Relocate = (path: string) => string;

/** An old link may lead back into today's repository, and from there to another old link. */
const MAX_LINKS = 16;

/** Resolves the links in as much of the path as exists. */
function realPathOf(path: string): string {
  return orUndefined(() => realpathSync(path)) ?? join(realPathOf(dirname(path)), basename(path));
}

/** Packages stay today's, and so does libcdiff. Any other file of the repository is the old one, or does not exist. */
export function relocating({ root, files }: Checkout): Relocate {
  const isTodays = (path: string): boolean =>
    isInside(root, path) &&
    !`${path.slice(root.length)}/`.includes('/node_modules/') &&
    !isInside(packagePath('dist'), path);
  return (given) => {
    let path = resolve(given);
    for (let links = 0; links < MAX_LINKS; links++) {
      const today = isTodays(path) ? path : realPathOf(path);
      if (!isTodays(today)) return links === 0 ? given : today;
      path = join(files, today);
    }
    return path;
  };
}

/** Of the functions of `fs`, the ones that take a second path. */
const TWO_PATHS = /^(copyFile|cp|link|rename)(Sync)?$/;

/** A copy of `node:fs` or `node:fs/promises` whose functions relocate the paths that they are given. */
export function relocatedFs(fs: object, relocate: Relocate): object {
  const moved = (arg: unknown): unknown => {
    if (arg instanceof URL) return relocate(fileURLToPath(arg));
    return typeof arg === 'string' || Buffer.isBuffer(arg) ? relocate(String(arg)) : arg;
  };
  const wrapped = (name: string, value: unknown): unknown => {
    if (name === 'promises') return relocatedFs(value as object, relocate);
    // The names of classes start with a capital.
    if (typeof value !== 'function' || !/^[a-z]/.test(name)) return value;
    const paths = TWO_PATHS.test(name) ? 2 : 1;
    const withMoved = (args: unknown[]): unknown[] => args.map((arg, i) => (i < paths ? moved(arg) : arg));
    return new Proxy(value, { apply: (own, self, args) => Reflect.apply(own, self, withMoved(args)) });
  };
  return Object.fromEntries(Object.entries(fs).map(([name, value]) => [name, wrapped(name, value)]));
}

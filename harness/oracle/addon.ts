import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { HarnessError, messageOf } from '../base/errors.js';
import { cacheFolder, isWritable } from '../base/files.js';
import { packagePath } from '../base/package.js';
import { layoutDifference } from './layout.js';

export interface OpenLibrary {
  readonly handle: object;
  /** Its own, and then those that were loaded after it, which for a new library are the dependencies that it brought. */
  readonly files: readonly { readonly path: string; readonly staticTls: 0 | 1 }[];
}

export interface Addon {
  readonly glibcVersion: string;
  readonly glibcPath: string;
  /** By its name in C: each number that the harness must have too. */
  readonly layout?: Readonly<Record<string, number>>;
  /** By its name: the number of each type of resource that a case can start with. */
  readonly resourceTypes: Readonly<Record<string, number | undefined>>;
  readonly header: ArrayBuffer;
  readonly blocks: ArrayBuffer;
  readonly callees: ArrayBuffer;
  readonly argCounts: ArrayBuffer;
  readonly kinds: ArrayBuffer;
  readonly args: ArrayBuffer;
  readonly results: ArrayBuffer;
  readonly spills: ArrayBuffer;
  readonly spillArea: ArrayBuffer;
  /** The function's number, if the library has the symbol. Throws when the library does not load. */
  lookup(library: string, symbol: string): number | undefined;
  /** The file of a library that this process has loaded already. */
  loadedFile(library: string): string | undefined;
  /** Loads a project's own C, whose calls then reach its own functions before Node's. Throws when it does not load. */
  openLibrary(library: string): OpenLibrary;
  /** Its functions must be bound again before they are called. */
  closeLibrary(handle: object): void;
  /** As `lookup`, in an open library. The function takes over `number`, or else gets a new one. */
  bindFunction(handle: object, symbol: string, number?: number): number | undefined;
  createArena(size: number): { id: number; port: ArrayBuffer; oracle: ArrayBuffer; background: ArrayBuffer };
  /** A memory that has the port's copy of an arena from 2^31 on. */
  mapHigh(arena: number): ArrayBuffer;
  /** Forgets what a port has written below that. */
  clearLow(arena: number): void;
  bindStaging(staging: ArrayBuffer): void;
  /** Copies the blocks into both memories and calls the oracle. 1 when an earlier case had left a mark in the window. */
  run(): 1 | undefined;
  /** The same, with a helper process as the oracle. */
  runInHelper(program: string, symbol: string): 1 | undefined;
  /** 1 when the two windows differ. Otherwise clears them for the next case. */
  finish(): 1 | undefined;
  clearBlocks(): void;
  /** The first offset that has left the background, or -1. `copy` is twice the arena's id, plus 1 for the oracle's. */
  firstChange(copy: number, from: number, to: number): number;
  mapFile(descriptor: number, size: number): ArrayBuffer;
  /** In the zone of `TZ`: twice the offset from UTC at a time, plus 1 in summer time. */
  localOffset(seconds: number): number;
  hasUtf8(): 1 | undefined;
  dieWithParent(): void;
}

const IN_PACKAGE = packagePath('build/Release/oracle.node');

/** Of the C sources, for the name of what is built from them: projects and machines may share a cache. */
export function nativeDigest(): string {
  const sources = readdirSync(packagePath('native')).map((name) => `native/${name}`);
  const hash = createHash('sha256');
  for (const file of ['binding.gyp', ...sources.sort()]) hash.update(readFileSync(packagePath(file)));
  return hash.digest('hex').slice(0, 16);
}

function inCache(): string {
  const { header } = process.report.getReport() as { header: { glibcVersionRuntime?: string } };
  return join(cacheFolder(), `oracle-${process.arch}-${header.glibcVersionRuntime}-${nativeDigest()}.node`);
}

export function loadAddon(path = builtAddon()): Addon {
  // V8 holds the module's own object as a dictionary, in which every call would be looked up.
  const addon = { ...(createRequire(import.meta.url)(path) as Addon) };
  const difference = layoutDifference(addon.layout);
  if (difference) throw new HarnessError(`the addon was built from other sources: ${difference}`);
  return addon;
}

/** Where the addon is, or why there is none. One that was built on another system is as good as none. */
function findAddon(): { path: string } | string {
  let cause = 'it is not built';
  for (const place of [() => IN_PACKAGE, inCache]) {
    const path = place();
    try {
      if (existsSync(path) && loadAddon(path)) return { path };
    } catch (error) {
      cause = messageOf(error);
    }
  }
  return cause;
}

/** The addon's path. It is built if there is none, as where the package manager skips install scripts. */
export function builtAddon(): string {
  const found = findAddon();
  if (typeof found !== 'string') return found.path;
  if (process.platform === 'linux')
    writeSync(2, 'Building the native addon. That happens once, and takes a few seconds.\n');
  const script = packagePath('harness/setup/build.js');
  const target = isWritable(dirname(IN_PACKAGE)) ? IN_PACKAGE : inCache();
  const { status, stderr } = spawnSync(process.execPath, [script, 'addon', target], { encoding: 'utf8' });
  if (status !== 0)
    throw new HarnessError(
      stderr.trim().replace(/^libcdiff: t/, 'T') || 'The build of the addon was cut short.',
    );
  const built = findAddon();
  if (typeof built === 'string') throw new HarnessError(`The addon was built, but does not load: ${built}`);
  return built.path;
}

/** Such as "Debian GLIBC 2.36-9". Distributions backport fixes, so the version alone says little. */
export function glibcBuildOf({ glibcPath }: Addon): string | undefined {
  const bytes = existsSync(glibcPath) ? readFileSync(glibcPath) : Buffer.alloc(0);
  const at = bytes.indexOf('GNU C Library (');
  return at < 0 ? undefined : /\(([ -~]+?)\) /.exec(bytes.toString('latin1', at, at + 200))?.[1];
}

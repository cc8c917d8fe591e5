import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { HarnessError, messageOf } from '../base/errors.js';
import { cacheFolder, isWritable } from '../base/files.js';
import { packagePath } from '../base/package.js';

/** Fields of the plan's header, as native/oracle.h has them. */
export const enum Header {
  Arena,
  Function,
  Returns,
  BlockCount,
  CallCount,
  Window,
  AllocatingArg,
  AllocatedLength,
  Errno,
  Guarded,
  BlockSizeFunction,
  Fault,
  FaultDetail,
}

export const enum Fault {
  None,
  GuardPage,
  ShortBlock,
}

export const FOREIGN_POINTER = -1;

export interface NativeArena {
  readonly id: number;
  readonly port: ArrayBuffer;
  readonly oracle: ArrayBuffer;
  readonly background: ArrayBuffer;
}

export interface Addon {
  readonly glibcVersion: string;
  readonly header: ArrayBuffer;
  readonly blocks: ArrayBuffer;
  readonly argCounts: ArrayBuffer;
  readonly kinds: ArrayBuffer;
  readonly args: ArrayBuffer;
  readonly results: ArrayBuffer;
  readonly spills: ArrayBuffer;
  readonly spillArea: ArrayBuffer;
  /** The function's number, if the library has the symbol. Throws when the library does not load. */
  lookup(library: string, symbol: string): number | undefined;
  createArena(size: number): NativeArena;
  bindStaging(staging: ArrayBuffer): void;
  /** Copies the blocks into both memories and calls the oracle. 1 when an earlier case had left a mark in the window. */
  run(): 1 | undefined;
  /** 1 when the two windows differ. Otherwise clears them for the next case. */
  finish(): 1 | undefined;
  clearBlocks(): void;
  /** The first offset that has left the background, or -1. `copy` is twice the arena's id, plus 1 for the oracle's. */
  firstChange(copy: number, from: number, to: number): number;
  mapFile(descriptor: number, size: number): ArrayBuffer;
  dieWithParent(): void;
}

const IN_PACKAGE = packagePath('build/Release/oracle.node');

/** Named by all that it depends on, since projects and machines may share a cache. */
function inCache(): string {
  const sources = [
    'binding.gyp',
    ...readdirSync(packagePath('native'))
      .sort()
      .map((name) => `native/${name}`),
  ];
  const { header } = process.report.getReport() as { header: { glibcVersionRuntime?: string } };
  const hash = sources.reduce(
    (own, file) => own.update(readFileSync(packagePath(file))),
    createHash('sha256'),
  );
  return join(
    cacheFolder(),
    `oracle-${process.arch}-${header.glibcVersionRuntime}-${hash.digest('hex').slice(0, 16)}.node`,
  );
}

/** The addon, or why there is none. One that was built on another system is as good as none. */
function findAddon(): Addon | string {
  let cause = 'it is not built';
  for (const place of [() => IN_PACKAGE, inCache]) {
    const path = place();
    try {
      if (existsSync(path)) return createRequire(import.meta.url)(path) as Addon;
    } catch (error) {
      cause = messageOf(error);
    }
  }
  return cause;
}

/** Builds the addon if there is none, as there is not where the package manager skips install scripts. */
export function loadAddon(): Addon {
  const found = findAddon();
  if (typeof found !== 'string') return found;
  if (process.platform === 'linux')
    writeSync(2, 'Building the native addon. That happens once, and takes a few seconds.\n');
  const [script, target] = [
    packagePath('harness/setup/build.js'),
    isWritable(dirname(IN_PACKAGE)) ? IN_PACKAGE : inCache(),
  ];
  const { status, stderr } = spawnSync(process.execPath, [script, 'addon', target], { encoding: 'utf8' });
  if (status !== 0)
    throw new HarnessError(
      stderr.trim().replace(/^libcdiff: t/, 'T') || 'The build of the addon was cut short.',
    );
  const built = findAddon();
  if (typeof built === 'string') throw new HarnessError(`The addon was built, but does not load: ${built}`);
  return built;
}

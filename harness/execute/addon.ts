import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { HarnessError, messageOf } from '../base/errors.js';
import { displayPath } from '../base/files.js';
import { packagePath } from '../base/package.js';
import { shellPath } from '../base/text.js';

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

const PATH = packagePath('build/Release/oracle.node');

function hasGlibc(): boolean {
  const { header } = process.report.getReport() as { header: { glibcVersionRuntime?: string } };
  return process.platform === 'linux' && header.glibcVersionRuntime !== undefined;
}

function unavailable(cause: string): HarnessError {
  if (!hasGlibc())
    return new HarnessError('The fuzzer needs Linux with glibc. Only libcdiff/ports works on this system.');
  return new HarnessError(
    `The native addon ${cause}. Install a compiler, make and Python (on Debian: apt-get install build-essential python3), ` +
      // "npm rebuild" reports success when the build fails, and when allowScripts keeps it from starting.
      `then run: node ${shellPath(displayPath(packagePath('harness/setup/build.js')))} addon`,
  );
}

/** Fails with advice, without loading anything. */
export function requireBuiltAddon(): void {
  if (!existsSync(PATH))
    throw unavailable('is not built: install scripts were skipped, or no compiler was found');
}

export function loadAddon(): Addon {
  requireBuiltAddon();
  try {
    return createRequire(import.meta.url)(PATH) as Addon;
  } catch (error) {
    throw unavailable(`does not load (${messageOf(error)})`);
  }
}

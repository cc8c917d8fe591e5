// A project's own C in this process. It can be loaded again, so that it forgets what it has run.
import { randomUUID } from 'node:crypto';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { HarnessError, messageOf, UsageError } from '../../base/errors.js';
import { cacheFolder, writeAtomically } from '../../base/files.js';
import type { Addon, OpenLibrary } from '../addon.js';
import { withoutUniqueSymbols } from './unique-symbols.js';

const isOfSystem = (file: string): boolean => /^(\/usr)?\/lib(64)?\//.test(file);

/**
 * The loader keeps some libraries for good, such as most C++, and would hand out the used one again. It takes a copy
 * of the file for a new library. The system's are not copied, since those that stay, such as OpenSSL, take
 * resources at each start that they never give back.
 */
function openUnused(addon: Addon, library: string): OpenLibrary {
  const used = addon.loadedFile(library);
  if (used === undefined || isOfSystem(used)) return addon.openLibrary(library);
  const copy = join(cacheFolder(), `${randomUUID()}.so`);
  try {
    writeAtomically(copy, withoutUniqueSymbols(readFileSync(used)));
    return addon.openLibrary(copy);
  } finally {
    rmSync(copy, { force: true });
  }
}

/**
 * The dependencies that must never be unloaded. Some of the system's, such as OpenMP's, have threads running in them.
 * And the loader takes static thread-local storage back from one library, but from several it loses some each time.
 */
function lastingDependencies(files: OpenLibrary['files']): string[] {
  const reloaded = files.find(({ path, staticTls }) => staticTls && !isOfSystem(path));
  return files
    .slice(1)
    .filter((file) => isOfSystem(file.path) || (file.staticTls && file !== reloaded))
    .map(({ path }) => path);
}

export class LoadedLibrary {
  private handle: object;
  private readonly numbers = new Map<string, number>();

  /** `label` is what the user knows it as. */
  constructor(
    private readonly addon: Addon,
    private readonly library: string,
    private readonly label: string,
  ) {
    try {
      const { handle, files } = openUnused(addon, library);
      this.handle = handle;
      // A library stays loaded as long as anyone has it open.
      for (const path of lastingDependencies(files)) addon.openLibrary(path);
    } catch (error) {
      throw error instanceof HarnessError
        ? error
        : new UsageError(`cannot load ${label}: ${messageOf(error)}.`);
    }
  }

  /** The number under which a plan calls a function. It stays the same when the library is loaded again. */
  numberOf(symbol: string): number | undefined {
    const number = this.addon.bindFunction(this.handle, symbol, this.numbers.get(symbol));
    if (number !== undefined) this.numbers.set(symbol, number);
    return number;
  }

  /** Unloads it with the project's libraries that it needs, and loads them again. */
  reload(): void {
    try {
      this.addon.closeLibrary(this.handle);
      this.handle = openUnused(this.addon, this.library).handle;
      for (const symbol of this.numbers.keys())
        if (this.numberOf(symbol) === undefined) throw new Error(`it no longer has ${symbol}`);
    } catch (error) {
      throw new HarnessError(`Cannot load a fresh copy of ${this.label}: ${messageOf(error)}.`);
    }
  }
}

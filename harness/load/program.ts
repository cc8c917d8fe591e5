import { realpathSync } from 'node:fs';
import { SourceMap } from 'node:module';
import { resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { ExplainedError, UsageError } from '../base/errors.js';
import { displayPath, requireFile } from '../base/files.js';
import { cached } from '../base/lazy.js';
import { packagePath } from '../base/package.js';
import { printable } from '../base/text.js';
import { describeLoadFailure, SourceError } from '../execute/load-failures.js';
import { type Bundle, bundle, COPY } from './bundle.js';
import type { Relocate } from './checkout.js';
import { Copy, type Exports } from './copy.js';
import { type Script, Sources } from './sources.js';
import { type Linked, whileStarting } from './starting.js';

/** A user's module, of which any number of copies can be made. They are freed when they are dropped. */
export class Program {
  /** The files that the first copy loaded as it started. */
  files: readonly string[] = [];
  firstCopyMs = 0;
  private readonly entry: string;
  private readonly scripts = new Map<string, Promise<Script>>();
  private readonly bundles = new Map<string, Bundle>();
  private first: Copy | undefined;

  constructor(
    path: string,
    private readonly sources = new Sources(),
  ) {
    this.entry = realpathSync(path);
  }

  /** The same program from other sources. */
  async rewritten(texts: ReadonlyMap<string, string>, extras: Sources['extras']): Promise<Program> {
    const sources = new Sources(texts, extras, this.sources.relocate);
    const program = new Program(this.entry, sources);
    if (!sources.commonJs(this.entry)) await program.script(this.entry, this.entry);
    return Object.assign(program, { first: this.first, firstCopyMs: this.firstCopyMs });
  }

  async copy(): Promise<Exports> {
    const { entry, sources } = this;
    const started = performance.now();
    const copy = new Copy(sources, (specifier, from) => this.script(specifier, from), this.first);
    const exports = sources.commonJs(entry)
      ? asModule(copy.require(entry, entry))
      : await copy.run(await this.script(entry, entry), entry);
    if (!this.first) {
      this.first = copy;
      this.firstCopyMs = performance.now() - started;
      const bundled = [...this.bundles.values()].flatMap(({ files }) => files);
      this.files = [...new Set([...bundled, ...Object.keys(copy.modules)])];
    }
    return exports;
  }

  /** The user's innermost file and line in the error's stack. */
  placeOf(error: unknown): string | undefined {
    if (error instanceof SourceError) return error.place;
    const stack = error instanceof Error ? (error.stack ?? '') : '';
    for (const [, name, row, column] of stack.matchAll(/^ +at (?:.*? \(|async )?(\/.+):(\d+):(\d+)\)?$/gm)) {
      let [file, line] = [name, Number(row)];
      const map = this.bundles.get(name)?.map;
      if (map) {
        const origin = new SourceMap(JSON.parse(map)).findOrigin(line, Number(column));
        if (!('fileName' in origin)) continue;
        [file, line] = [resolve('/', decodeURIComponent(origin.fileName)), origin.lineNumber];
      }
      const isOurs = /\/(run-time:|<stdin>$)/.test(file) || file.startsWith(packagePath('dist/'));
      if (!isOurs) return `${displayPath(file)}:${line}`;
    }
    return undefined;
  }

  private script(specifier: string, from: string): Promise<Script> {
    return cached(this.scripts, `${from} ${specifier}`, async () => {
      const name = `${from}.bundle${this.scripts.size}`;
      const made = await bundle(specifier, from, this.sources);
      this.bundles.set(name, made);
      return this.sources.compile(`"use strict"; return (async () => {${made.code}\n})();`, name, COPY);
    });
  }
}

/** A later copy has its code compiled already, so it is seldom slower than the first. This allows for a busy machine. */
const COPY_MS = 2000;

/** Rejects if the copy throws, or waits for something that happens only once. */
export async function laterCopy(program: Program): Promise<Exports> {
  const timer = new AbortController();
  const late = sleep(COPY_MS + 2 * program.firstCopyMs, undefined, { signal: timer.signal }).then(() =>
    Promise.reject(new Error('a second copy does not finish loading')),
  );
  return Promise.race([whileStarting(() => program.copy()), late]).finally(() => timer.abort());
}

/** What an `import` gives of a CommonJS module. */
function asModule(exports: unknown): Exports {
  // A getter may do anything, and a `then` would make it a promise.
  const members = Object.entries(Object.getOwnPropertyDescriptors(Object(exports))).filter(
    ([name, { enumerable }]) => enumerable && name !== 'then',
  );
  return Object.defineProperties({}, { ...Object.fromEntries(members), default: { value: exports } });
}

/** `what` the file is to the user goes into the message. */
export function notLoading(path: string, what: string, error: unknown, place?: string): UsageError {
  return new UsageError(
    `${printable(place ?? displayPath(path))}: the ${what} does not load: ${describeLoadFailure(error)}`,
  );
}

/** Makes the first copy of a module that the user named, and has `open` finish it. */
export async function loadProgram<Opened>(
  path: string,
  what: string,
  open: (exports: Exports, program: Program, linked: readonly Linked[]) => Opened | Promise<Opened>,
  relocate?: Relocate,
): Promise<Opened> {
  requireFile(path, what);
  const program = new Program(path, new Sources(undefined, undefined, relocate));
  try {
    return await whileStarting(async (linked) => open(await program.copy(), program, linked));
  } catch (error) {
    throw error instanceof ExplainedError ? error : notLoading(path, what, error, program.placeOf(error));
  }
}

export const loadModule = (path: string, what: string): Promise<Exports> =>
  loadProgram(path, what, (exports) => exports);

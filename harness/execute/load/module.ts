import { statSync } from 'node:fs';
import { createRequire, register } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { causeOf, messageOf, UsageError } from '../../base/errors.js';
import { displayPath } from '../../base/files.js';
import { packagePath } from '../../base/package.js';
import { describeThrown } from '../values.js';

export type Exports = Readonly<Record<string, unknown>>;

let registered = false;
let copies = 0;

/** Node keeps CommonJS modules by path, whatever the query. */
function forgetCommonJs(): void {
  const { cache } = createRequire(import.meta.url);
  for (const path of Object.keys(cache)) if (!/\/node_modules\/|\.node$/.test(path)) delete cache[path];
}

/** Imports a copy of the module, and of the files that it imports by path, with state of its own. */
export async function importCopy(path: string, query = ''): Promise<Exports> {
  if (!registered) register(pathToFileURL(packagePath('dist/harness/execute/load/hooks.js')));
  registered = true;
  forgetCommonJs();
  return (await import(`${pathToFileURL(path).href}?libcdiff=${copies++}${query}`)) as Exports;
}

/** Node gives no position for a syntax error in a module, so have the hooks parse each file to find it. */
async function locateSyntaxError(path: string): Promise<string | undefined> {
  return importCopy(path, '&locate').then(() => undefined, messageOf);
}

/** The user's innermost file and line in the error's stack. */
function placeOf(error: unknown): string | undefined {
  const stack = error instanceof Error ? (error.stack ?? '') : '';
  const frames = [
    ...stack.matchAll(
      /(?:^|\(|at (?:async )?)((?:file:\/\/)?\/[^\n?()]+?)(?:\?[^\n:]*)?:(\d+)(?::\d+)?\)?$/gm,
    ),
  ];
  const places = frames.map(
    ([, file, line]) => `${displayPath(file.startsWith('file:') ? fileURLToPath(file) : file)}:${line}`,
  );
  return places.find((place) => !place.includes('dist/harness/'));
}

export function requireFile(path: string, what: string): void {
  try {
    if (!statSync(path).isFile()) throw new Error('it is not a file');
  } catch (error) {
    throw new UsageError(`${displayPath(path)}: cannot read the ${what}: ${causeOf(error)}.`);
  }
}

/** Loads a module that the user named. `what` it is goes into the error. */
export async function loadModule(path: string, what: string): Promise<Exports> {
  requireFile(path, what);
  process.setSourceMapsEnabled(true);
  try {
    return await importCopy(path);
  } catch (error) {
    const located = /^(.+?:\d+): (.*)$/s.exec(
      error instanceof SyntaxError ? ((await locateSyntaxError(path)) ?? error.message) : '',
    );
    const cause = located?.[2] ?? describeThrown(error).replace(/\?libcdiff=\d+/g, '');
    throw new UsageError(
      `${located?.[1] ?? placeOf(error) ?? displayPath(path)}: the ${what} does not load: ${cause}`,
    );
  } finally {
    process.setSourceMapsEnabled(false);
  }
}

import { readFileSync, statSync } from 'node:fs';
import { register } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { causeOf, messageOf, UsageError } from '../../base/errors.js';
import { displayPath } from '../../base/files.js';
import { describeThrown } from '../values.js';
import { transpile } from './transpile.js';

export type Exports = Readonly<Record<string, unknown>>;

let registered = false;
let copies = 0;

/** Imports a copy of the module, and of the files that it imports by path, with state of its own. */
export async function importCopy(path: string, query = ''): Promise<Exports> {
  if (!registered) register('./hooks.js', import.meta.url);
  registered = true;
  return (await import(`${pathToFileURL(path).href}?libcdiff=${copies++}${query}`)) as Exports;
}

/** Node gives no position for a syntax error in a module, so parse the file again to find it. */
async function locateSyntaxError(path: string): Promise<string | undefined> {
  return transpile(readFileSync(path, 'utf8'), path).then(() => undefined, messageOf);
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
    const located = /^(.+:\d+): (.*)$/s.exec(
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

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** This code runs from somewhere in `dist/harness`, and under the tests from `harness`. */
const root = fileURLToPath(import.meta.url).replace(/^(.*?)(\/dist)?\/harness\/(?!.*\/harness\/).*$/s, '$1');

/** The absolute path of one of libcdiff's own files. */
export function packagePath(path: string): string {
  return join(root, path);
}

export function packageVersion(): string {
  return (JSON.parse(readFileSync(packagePath('package.json'), 'utf8')) as { version: string }).version;
}

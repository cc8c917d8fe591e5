import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** This code runs from somewhere in `dist/harness`, and under the tests from `harness`. */
const root = fileURLToPath(import.meta.url).replace(/^(.*?)(\/dist)?\/harness\/(?!.*\/harness\/).*$/s, '$1');

/** The absolute path of one of libcdiff's own files. */
export function packagePath(path: string): string {
  return join(root, path);
}

interface Manifest {
  readonly version: string;
  readonly exports: Readonly<Record<string, { readonly default?: string } | undefined>>;
}

const manifest = (): Manifest => JSON.parse(readFileSync(packagePath('package.json'), 'utf8')) as Manifest;

export const packageVersion = (): string => manifest().version;

/** The file behind a specifier such as `libcdiff/env`, so that a port finds it even where libcdiff is not installed. */
export function ownExport(specifier: string): string | undefined {
  if (!/^libcdiff(\/|$)/.test(specifier)) return undefined;
  const file = manifest().exports[specifier.replace('libcdiff', '.')]?.default;
  return file && packagePath(file);
}

import { readFileSync } from 'node:fs';
import { packagePath } from '../base/package.js';

/** The file behind one of libcdiff's own exports. A port gets the copy that runs it, installed in its project or not. */
export function ownExport(specifier: string): string | undefined {
  if (!/^libcdiff(\/|$)/.test(specifier)) return undefined;
  const { exports } = JSON.parse(readFileSync(packagePath('package.json'), 'utf8')) as {
    exports: Record<string, { default?: string } | undefined>;
  };
  const file = exports[specifier.replace('libcdiff', '.')]?.default;
  return file && packagePath(file);
}

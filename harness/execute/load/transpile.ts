import { createRequire } from 'node:module';
import type * as Esbuild from 'esbuild';
import { displayPath } from '../../base/files.js';

/** JavaScript for a TypeScript module. A syntax error names the file and the line. */
export async function transpile(source: string, path: string): Promise<string> {
  // Importing esbuild from a hook would run the hooks again, and scanning it for exports is slow.
  const esbuild = createRequire(import.meta.url)('esbuild') as typeof Esbuild;
  try {
    const loader = /\.[cm]?js$/.test(path) ? 'js' : 'ts';
    return (
      await esbuild.transform(source, {
        loader,
        target: 'node20',
        sourcefile: path,
        sourcemap: 'inline',
        sourcesContent: false,
      })
    ).code;
  } catch (error) {
    const first = (error as Partial<Esbuild.TransformFailure>).errors?.[0];
    if (!first) throw error;
    throw new SyntaxError(`${displayPath(path)}:${first.location?.line ?? 1}: ${first.text}`, {
      cause: error,
    });
  }
}

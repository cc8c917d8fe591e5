import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import type * as Esbuild from 'esbuild';
import { displayPath } from '../base/files.js';
import { SourceError } from '../execute/load-failures.js';

/** esbuild finds its binary from where it lies, so it stays out of our own bundles. A CommonJS port never loads it. */
export const esbuild = (): typeof Esbuild => createRequire(import.meta.url)('esbuild') as typeof Esbuild;

/** esbuild looks for Yarn's map of packages from here. A port may change the working folder later. */
const WORKING = process.cwd();

/** Resolves a path that esbuild gives. */
export const absolute = (path: string): string => resolve(WORKING, path);

/** What every build of a user's code has. Each file is compiled by the tsconfig.json nearest to it. */
export const AS_NODE = {
  absWorkingDir: WORKING,
  platform: 'node',
  target: `node${process.versions.node}`,
  conditions: ['module-sync'],
  ignoreAnnotations: true,
  write: false,
  logLevel: 'silent',
} satisfies Esbuild.BuildOptions;

export const isTypeScript = (file: string): boolean => /\.[cm]?tsx?$/.test(file);

export const loaderOf = (file: string): Esbuild.Loader =>
  file.endsWith('.tsx') ? 'tsx' : isTypeScript(file) ? 'ts' : file.endsWith('.jsx') ? 'jsx' : 'js';

export function nearestTsconfig(folder: string): string | undefined {
  const file = join(folder, 'tsconfig.json');
  return existsSync(file) ? file : folder === '/' ? undefined : nearestTsconfig(dirname(folder));
}

/** esbuild takes a path with a star in it for a pattern, and has no way to escape one. */
export const STAR = /\*/;

/** The options that build one file. One that esbuild cannot be given by name is given as text. */
export function entryPoint(
  file: string,
  contents: string,
  tsconfig?: string,
): Pick<Esbuild.BuildOptions, 'entryPoints' | 'stdin' | 'tsconfig'> {
  if (!STAR.test(file)) return { entryPoints: [file], tsconfig };
  return {
    stdin: { contents, sourcefile: file, resolveDir: dirname(file), loader: loaderOf(file) },
    tsconfig: tsconfig ?? nearestTsconfig(dirname(file)),
  };
}

export function messagesOf(error: unknown): Esbuild.Message[] {
  return (error as Partial<Esbuild.BuildFailure>).errors ?? [];
}

export const isUnresolved = ({ text }: Esbuild.Message): boolean => text.startsWith('Could not resolve');

/** Throws esbuild's first complaint as a mistake in the user's files, and any other error as it is. */
export function throwSourceError(error: unknown): never {
  const [first] = messagesOf(error);
  if (!first) throw error;
  if (first.detail instanceof SourceError) throw first.detail;
  const { location, text } = first;
  throw new SourceError(
    location ? `${displayPath(absolute(location.file))}:${location.line}` : undefined,
    isUnresolved(first) ? `${text.replace('Could not resolve', 'Cannot find')}.` : text,
  );
}

// Module hooks that let a port be TypeScript, and load it again with fresh state. They run on their own thread.
import { readFileSync, statSync } from 'node:fs';
import type { LoadHook, ResolveHook } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { compileFunction } from 'node:vm';
import { ownExport } from './own-package.js';
import { transpile } from './transpile.js';

const TYPESCRIPT = /\.[cm]?tsx?$/;

function isFile(url: URL): boolean {
  return statSync(url, { throwIfNoEntry: false })?.isFile() ?? false;
}

/** TypeScript projects import `./a.ts` as `./a.js`, or as `./a`. */
function candidates(specifier: string): string[] {
  const endings = ['.ts', '.js', '/index.ts', '/index.js'];
  return [specifier, specifier.replace(/\.(m?)js$/, '.$1ts'), ...endings.map((ending) => specifier + ending)];
}

/** A copy of a port takes in the files that it imports by path. Packages are shared between copies. */
export const resolve: ResolveHook = async (specifier, context, next) => {
  const own = ownExport(specifier);
  if (own) return next(pathToFileURL(own).href, context);
  const parent = context.parentURL?.startsWith('file:') ? new URL(context.parentURL) : undefined;
  if (!parent?.searchParams.has('libcdiff') || !/^(\.\.?(\/|$)|\/|file:)/.test(specifier))
    return next(specifier, context);
  const found = candidates(specifier)
    .map((candidate) => new URL(candidate, parent))
    .find(isFile);
  if (!found) return next(specifier, context);
  found.search = parent.search;
  return next(found.href, context);
};

function isCommonJs(source: string): boolean {
  try {
    compileFunction(source);
    return true;
  } catch {
    return false;
  }
}

const sources = new Map<string, string>();

export const load: LoadHook = async (url, context, next) => {
  if (!url.startsWith('file:')) return next(url, context);
  const path = fileURLToPath(url);
  if (path.endsWith('.json') && context.importAttributes.type === undefined) {
    return { format: 'module', source: `export default ${readFileSync(path, 'utf8')}`, shortCircuit: true };
  }
  const query = new URL(url).searchParams;
  if (query.has('libcdiff') && /\.[cm]?js$/.test(path)) {
    const text = readFileSync(path, 'utf8');
    if (query.has('locate')) await transpile(text, path);
    // A port is an ES module even in a package that says "commonjs", as `npm init` has it.
    if (path.endsWith('.js') && !isCommonJs(text))
      return { format: 'module', source: text, shortCircuit: true };
  }
  if (!TYPESCRIPT.test(path)) return next(url, context);
  const source = sources.get(path) ?? (await transpile(readFileSync(path, 'utf8'), path));
  sources.set(path, source);
  return { format: 'module', source, shortCircuit: true };
};

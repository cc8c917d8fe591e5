// The ES modules and the TypeScript that a file reaches, as the body of one async function. It can be run many times.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, realpathSync } from 'node:fs';
import { builtinModules } from 'node:module';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type * as Esbuild from 'esbuild';
import { displayPath } from '../base/files.js';
import { ownExport } from '../base/package.js';
import type { Relocate } from './checkout.js';
import {
  absolute,
  AS_NODE,
  entryPoint,
  esbuild,
  isTypeScript,
  isUnresolved,
  loaderOf,
  messagesOf,
  nearestTsconfig,
  STAR,
  throwSourceError,
} from './esbuild.js';
import type { Sources } from './sources.js';

export interface Bundle {
  /** It gives the entry's exports to `COPY.done`. */
  readonly code: string;
  readonly map: string;
  /** The files that have any code in the bundle. Imports come before their importer. */
  readonly files: readonly string[];
}

/** The name by which the code reaches the `Copy` that it runs in. */
export const COPY = '__copy';

const AT_RUN_TIME = 'run-time';
const TYPES_ONLY = 'types-only';
const BUILT_IN = new RegExp(`^(node:.*|${builtinModules.join('|')})$`);
const NEEDS_CONTEXT = /\brequire\b|__dirname|__filename|\bimport\s*[.(]/;
const LITERAL = String.raw`"(?:[^"\\\n]|\\.)*"`;

const quoted = JSON.stringify;
const contextName = (file: string): string =>
  `__file${createHash('sha1').update(file).digest('hex').slice(0, 10)}`;

/** A module that is whatever `require` gives as the bundle runs. */
const requiring = (specifier: string, from: string): Esbuild.OnLoadResult => ({
  contents: `module.exports = ${COPY}.forImport(${quoted(specifier)}, ${quoted(from)});`,
});

/** A module that instantiates a wasm file. The file's imports are resolved as those of any other module. */
function wasmModule(file: string): Esbuild.OnLoadResult {
  const module = new WebAssembly.Module(readFileSync(file));
  const spaces = [...new Set(WebAssembly.Module.imports(module).map((entry) => entry.module))];
  const imports = spaces.map((space, i) => `${quoted(space)}: space${i}`);
  const contents = [
    ...spaces.map((space, i) => `import * as space${i} from ${quoted(space)};`),
    "import { readFileSync } from 'node:fs';",
    `const own = new WebAssembly.Instance(new WebAssembly.Module(readFileSync(${quoted(file)})), { ${imports} }).exports;`,
    ...WebAssembly.Module.exports(module).map(
      ({ name }, i) => `const own${i} = own[${quoted(name)}]; export { own${i} as ${quoted(name)} };`,
    ),
  ];
  return { contents: contents.join('\n') };
}

/**
 * In a bundle, a file would lose its place: `__dirname`, `import.meta`, and where a computed `require` or `import`
 * starts from. So those are pointed at the file's context first. esbuild's output is regular enough for patterns.
 */
async function inContext(file: string, contents: string, tsconfig: string | undefined): Promise<string> {
  const own = contextName(file);
  const { outputFiles } = await esbuild()
    .build({
      ...AS_NODE,
      ...entryPoint(file, contents, tsconfig),
      sourcemap: 'inline',
      sourcesContent: false,
      outdir: dirname(file),
      define: {
        require: `${own}.require`,
        'import.meta': `${own}.meta`,
        __dirname: quoted(dirname(file)),
        __filename: quoted(file),
      },
      plugins: [
        {
          name: 'source',
          setup: (build) => build.onLoad({ filter: /./ }, () => ({ contents, loader: loaderOf(file) })),
        },
      ],
    })
    .catch(throwSourceError);
  return outputFiles[0].text
    .replace(
      new RegExp(String.raw`\(0, ${own}\.require\)\((${LITERAL})\)`, 'g'),
      `(0, ${COPY}.loading)(() => require($1))`,
    )
    .replace(new RegExp(String.raw`(?<![.\w$])import\((?!\s*${LITERAL}\s*[,)])`, 'g'), `${own}.import(`);
}

/** For a baseline from a git revision: redirects each import of a file in today's repository to the old file. */
function resolveAsItWas(build: Esbuild.PluginBuild, relocate: Relocate): void {
  build.onResolve({ filter: /./ }, async ({ path, kind, importer, resolveDir, pluginData }) => {
    if (pluginData !== undefined) return undefined;
    const asked = isAbsolute(path) ? relocate(path) : path;
    const found = await build.resolve(asked, { kind, importer, resolveDir, pluginData: relocate });
    const old = found.errors.length > 0 || found.namespace !== 'file' ? undefined : relocate(found.path);
    if (asked === path && (old === undefined || old === found.path)) return undefined;
    if (old !== undefined && existsSync(old)) return { path: old };
    return {
      errors: [{ text: `it imports ${displayPath(found.path || path)}, which that revision does not have` }],
    };
  });
}

function loading(sources: Sources, tsconfig: string | undefined): Esbuild.Plugin {
  return {
    name: 'loading',
    setup(build) {
      build.onResolve({ filter: BUILT_IN }, ({ path }) => ({
        path,
        namespace: AT_RUN_TIME,
        pluginData: '/',
      }));
      build.onResolve({ filter: /^file:/ }, ({ path, kind }) =>
        build.resolve(fileURLToPath(path), { kind, resolveDir: '/' }),
      );
      build.onResolve({ filter: STAR }, ({ path, resolveDir }) => {
        const file = resolve(resolveDir, path);
        const found = [file, file.replace(/js$/, 'ts'), `${file}.ts`, `${file}.js`].find(existsSync);
        return found === undefined ? undefined : { path: realpathSync(found) };
      });
      build.onResolve({ filter: /^libcdiff(\/|$)/ }, ({ path }) => ({ path: ownExport(path) }));
      if (sources.relocate) resolveAsItWas(build, sources.relocate);
      build.onLoad({ filter: /./, namespace: AT_RUN_TIME }, ({ path, pluginData }) =>
        requiring(path, pluginData as string),
      );
      build.onLoad({ filter: /./, namespace: TYPES_ONLY }, () => ({ contents: '' }));
      build.onLoad({ filter: /\.wasm$/ }, ({ path }) => wasmModule(path));
      build.onLoad({ filter: /\.node$/ }, ({ path }) => requiring(path, path));
      build.onLoad({ filter: /\.[cm]?[jt]sx?$/ }, async ({ path }) => {
        // A bundle is strict, and many a CommonJS file is not.
        if (sources.commonJs(path)) return requiring(path, path);
        const text = sources.text(path);
        // esbuild looks for no tsconfig.json for a file that a plugin has found, so that is compiled first too.
        const contents =
          NEEDS_CONTEXT.test(text) || STAR.test(path) ? await inContext(path, text, tsconfig) : text;
        return { contents, loader: loaderOf(path) };
      });
    },
  };
}

/** An import that is not found may be of types alone, and a `require` or an `import()` may never run. */
const lenient: Esbuild.Plugin = {
  name: 'lenient',
  setup(build) {
    build.onResolve({ filter: /./ }, async ({ path, kind, importer, resolveDir, pluginData }) => {
      const finds = async (specifier: string): Promise<boolean> =>
        (await build.resolve(specifier, { kind, importer, resolveDir, pluginData: lenient })).errors
          .length === 0;
      if (pluginData === lenient || (await finds(path))) return undefined;
      if (kind !== 'import-statement') return { path, namespace: AT_RUN_TIME, pluginData: importer };
      const declarations = [path.replace(/(?:\.([cm]?)js)?$/, '.d.$1ts'), `${path}/package.json`].concat(
        [path, `@types/${path}`].map((folder) => `${folder}/index.d.ts`),
      );
      const found = isTypeScript(importer) ? await Promise.all(declarations.map(finds)) : [];
      return found.includes(true) ? { path, namespace: TYPES_ONLY } : undefined;
    });
  },
};

/** A project's `paths` may be in a file such as tsconfig.app.json, which its tsconfig.json only refers to. */
function otherConfigs(from: string): string[] {
  const nearest = nearestTsconfig(dirname(from));
  if (nearest === undefined) return [];
  const folder = dirname(nearest);
  return readdirSync(folder)
    .filter((name) => /^tsconfig\..+\.json$/.test(name))
    .map((name) => join(folder, name));
}

async function tryBundle(
  specifier: string,
  from: string,
  sources: Sources,
  tsconfig?: string,
  ...more: Esbuild.Plugin[]
): Promise<Bundle> {
  // Where esbuild names a file, it writes a slash for a backslash.
  const trueNames = new Map<string, string>();
  const naming: Esbuild.Plugin = {
    name: 'naming',
    setup: (build) =>
      build.onLoad({ filter: /\\/ }, ({ path }) => void trueNames.set(path.replaceAll('\\', '/'), path)),
  };
  const { outputFiles, metafile } = await esbuild().build({
    ...AS_NODE,
    stdin: {
      contents: `import * as entry from ${quoted(specifier)}; ${COPY}.done(entry);`,
      resolveDir: dirname(from),
    },
    bundle: true,
    format: 'esm',
    tsconfig,
    outfile: '/bundle.js',
    sourcemap: 'external',
    sourcesContent: false,
    metafile: true,
    loader: Object.fromEntries(['.css', '.scss', '.svg', '.png'].map((ending) => [ending, 'empty'])),
    plugins: [naming, loading(sources, tsconfig), ...more],
  });
  const [map, { text }] = outputFiles;
  const files = Object.keys(metafile.inputs)
    .filter((file) => Object.values(metafile.outputs).some(({ inputs }) => inputs[file]?.bytesInOutput > 0))
    .map(absolute)
    .map((file) => trueNames.get(file) ?? file)
    .filter((file) => existsSync(file));
  const contexts = files
    .filter((file) => text.includes(contextName(file)))
    .map((file) => `const ${contextName(file)} = ${COPY}.contextOf(${quoted(file)});`);
  return { code: contexts.join('') + text, map: map.text, files };
}

/** Bundles what `specifier` means in the file `from`. */
export async function bundle(specifier: string, from: string, sources: Sources): Promise<Bundle> {
  try {
    return await tryBundle(specifier, from, sources);
  } catch (error) {
    if (!messagesOf(error).some(isUnresolved)) throwSourceError(error);
  }
  for (const tsconfig of otherConfigs(from)) {
    const other = await tryBundle(specifier, from, sources, tsconfig).catch(() => undefined);
    if (other) return other;
  }
  return tryBundle(specifier, from, sources, undefined, lenient).catch(throwSourceError);
}

import Module, { createRequire, isBuiltin } from 'node:module';
import { dirname, isAbsolute } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { orUndefined } from '../base/errors.js';
import { cached } from '../base/lazy.js';
import { ownExport } from '../base/package.js';
import { asLoadFailure, loading } from '../execute/load-failures.js';
import { relocatedFs } from './checkout.js';
import { absolute, AS_NODE, esbuild } from './esbuild.js';
import { isInPackage, type Script, type Sources } from './sources.js';

export type Exports = Readonly<Record<string, unknown>>;

interface LoadedModule {
  exports: unknown;
  loaded: boolean;
}

/** What a file in a bundle has in place of `require`, `import.meta` and a computed `import()`. */
interface FileContext {
  readonly require: NodeJS.Require;
  readonly meta: object;
  import(specifier: unknown): Promise<Exports>;
}

const SOURCE_ENDINGS = ['js', 'cjs', 'mjs', 'jsx', 'ts', 'cts', 'mts', 'tsx', 'json'];

/** For what Node does not find: TypeScript, `paths`, and packages that can only be imported. */
function resolveAsEsbuild(specifier: string, from: string): string {
  const { metafile } = esbuild().buildSync({
    ...AS_NODE,
    stdin: { contents: `import ${JSON.stringify(specifier)}`, resolveDir: dirname(from) },
    bundle: true,
    metafile: true,
    loader: Object.fromEntries(SOURCE_ENDINGS.map((ending) => [`.${ending}`, 'empty'])),
  });
  return absolute(metafile.inputs['<stdin>'].imports[0].path);
}

/** One copy of a program: its modules, packages included, with state of their own. */
export class Copy {
  readonly modules: Record<string, LoadedModule | undefined> = {};
  readonly loading = loading;
  private readonly resolved = new Map<string, string>();
  private readonly imported = new Map<string, Promise<Exports>>();

  /** A module that refuses to load a second time is taken from `first`. */
  constructor(
    private readonly sources: Sources,
    private readonly bundled: (specifier: string, from: string) => Promise<Script>,
    private readonly first: Copy | undefined,
  ) {}

  /** Runs the bundle of a module. */
  async run(script: Script, file: string): Promise<Exports> {
    let exports: Exports = {};
    const own = Object.assign(Object.create(this) as Copy, { done: (given: Exports) => (exports = given) });
    await this.call(script, file, { exports: {}, loaded: false }, own);
    return exports;
  }

  contextOf(file: string): FileContext {
    const require = this.requireIn(file);
    const resolve = (specifier: string): string =>
      /^\.*\//.test(specifier)
        ? new URL(specifier, pathToFileURL(file)).href
        : pathToFileURL(require.resolve(specifier)).href;
    return {
      require,
      meta: { url: pathToFileURL(file).href, filename: file, dirname: dirname(file), resolve },
      import: (specifier) =>
        cached(this.imported, `${dirname(file)} ${specifier}`, () =>
          this.bundled(String(specifier), file)
            .then((script) => this.run(script, file))
            .catch((error) => Promise.reject(asLoadFailure(error))),
        ),
    };
  }

  /** Node gives compiled CommonJS with no default export as its own default, where a compiler would give nothing. */
  forImport(specifier: string, from: string): unknown {
    const exports = this.require(specifier, from) as Exports | undefined;
    return exports?.__esModule && !('default' in exports) ? withMember(exports, 'default', exports) : exports;
  }

  require(specifier: string, from: string): unknown {
    const resolve = (): string => this.resolve(specifier, from);
    if (!isBuiltin(specifier))
      return loading(() => this.load(cached(this.resolved, `${from} ${specifier}`, resolve)));
    const { relocate } = this.sources;
    if (relocate && /^(node:)?fs(\/promises)?$/.test(specifier))
      return relocatedFs(process.getBuiltinModule(specifier) as object, relocate);
    if (!/^(node:)?module$/.test(specifier)) return process.getBuiltinModule(specifier);
    return withMember(Module, 'createRequire', (path: string | URL) =>
      this.requireIn(String(path).startsWith('file:') ? fileURLToPath(path) : String(path)),
    );
  }

  private requireIn(file: string): NodeJS.Require {
    const { resolve, extensions } = createRequire(file);
    return Object.assign((specifier: string) => this.require(specifier, file), {
      resolve,
      extensions,
      cache: this.modules as NodeJS.Dict<NodeJS.Module>,
      main: undefined,
    });
  }

  private resolve(specifier: string, from: string): string {
    const { relocate = (path) => path } = this.sources;
    try {
      const asked = isAbsolute(specifier) ? relocate(specifier) : specifier;
      return relocate(ownExport(specifier) ?? createRequire(from).resolve(asked));
    } catch (error) {
      // A published CommonJS file is written for Node, and often looks for packages that need not be there.
      if (isInPackage(from) && this.sources.commonJs(from)) throw error;
      const file = orUndefined(() => resolveAsEsbuild(specifier, from));
      if (file === undefined) throw error;
      return relocate(file);
    }
  }

  private load(file: string): unknown {
    const known = this.modules[file];
    if (known) return known.exports;
    if (file.endsWith('.node')) return createRequire(file)(file);
    const module = (this.modules[file] = { exports: {} as unknown, loaded: false as boolean });
    try {
      if (file.endsWith('.json')) module.exports = JSON.parse(this.sources.text(file).trimStart());
      else this.call(this.sources.script(file), file, module);
    } catch (error) {
      const earlier = (this.modules[file] = this.first?.modules[file]);
      if (!earlier) throw error;
      return earlier.exports;
    }
    module.loaded = true;
    return module.exports;
  }

  private call(script: Script, file: string, module: LoadedModule, ...more: unknown[]): unknown {
    const require = this.requireIn(file);
    const folder = dirname(file);
    // With no parent, an older file takes itself for the program, and runs its command line.
    Object.assign(module, {
      id: file,
      filename: file,
      path: folder,
      require,
      parent: {},
      children: [],
      paths: [],
    });
    const extras = Object.values(this.sources.extras);
    return script.call(module.exports, module.exports, require, module, file, folder, ...extras, ...more);
  }
}

function withMember<Target extends object>(target: Target, name: string, value: unknown): Target {
  return new Proxy(target, { get: (own, key) => (key === name ? value : Reflect.get(own, key)) });
}

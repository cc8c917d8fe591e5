// Runs one of the bundled programs. Node 20 has no compile cache, so this keeps one of its own.
import { readFileSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type * as V8 from 'node:v8';
import { Script } from 'node:vm';
import { cacheFolder, preferredCacheFolder, writeAtomically } from './files.js';
import { hashOf } from './hash.js';
import { packagePath } from './package.js';

/** A file holds the build that it was made for, and then the code. */
function readCache(path: string, id: string): Buffer | undefined {
  try {
    const bytes = statSync(path).uid === process.getuid?.() ? readFileSync(path) : undefined;
    return bytes?.toString('latin1', 0, id.length) === id ? bytes.subarray(id.length) : undefined;
  } catch {
    return undefined;
  }
}

/** `id` stands for the contents of the script. */
function compiled(filename: string, id: string): Script {
  const source = `(function (module, exports, require, __url) {${readFileSync(filename, 'utf8').replace(/^#!/, '//')}\n})`;
  // One file for each installation, Node and set of flags, so that a new build replaces the last one's.
  const place = hashOf(`${filename}${process.execArgv}`) >>> 0;
  const file = `${place.toString(16)}-${process.arch}-${process.version}.code`;
  const cachedData = readCache(join(preferredCacheFolder(), file), id);
  const cached = cachedData && new Script(source, { filename, cachedData });
  if (cached && !cached.cachedDataRejected) return cached;

  // V8 would compile each function only when it is first called, and the cache would have none of them.
  const { setFlagsFromString } = createRequire(filename)('node:v8') as typeof V8;
  setFlagsFromString('--no-lazy');
  const script = new Script(source, { filename });
  setFlagsFromString('--lazy');
  try {
    writeAtomically(join(cacheFolder(), file), Buffer.concat([Buffer.from(id), script.createCachedData()]));
  } catch {
    // The next start is then no faster.
  }
  return script;
}

/** Returns the program's exports. `ids` has every script, by the name under which it is required. */
export function launch(program: string, ids: Readonly<Record<string, string>>): unknown {
  const folder = packagePath('dist/harness/programs/');
  const outside = createRequire(folder);
  const modules = new Map<string, { exports: unknown }>();
  const require = (name: string): unknown => {
    if (!Object.hasOwn(ids, name)) return outside(name);
    if (!modules.has(name)) {
      const [filename, module] = [`${folder}${name}.cjs`, { exports: {} }];
      modules.set(name, module);
      compiled(filename, ids[name]).runInThisContext()(
        module,
        module.exports,
        require,
        pathToFileURL(filename).href,
      );
    }
    return modules.get(name)?.exports;
  };
  return require(program);
}

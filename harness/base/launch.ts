// Runs one of the bundled programs. Node 20 has no compile cache, so this keeps one of its own.
import { readFileSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type * as V8 from 'node:v8';
import { Script } from 'node:vm';
import { orUndefined } from './errors.js';
import { cacheFolder, preferredCacheFolder, writeAtomically } from './files.js';
import { hashOf } from './hash.js';
import { cached } from './lazy.js';
import { packagePath } from './package.js';

/** A cache file starts with the `id` of the script that it was made for. Another user's file is never run. */
function readCache(path: string, id: string): Buffer | undefined {
  const bytes = statSync(path).uid === process.getuid?.() ? readFileSync(path) : undefined;
  return bytes?.toString('latin1', 0, id.length) === id ? bytes.subarray(id.length) : undefined;
}

/** `id` is a digest of the script. */
function compiled(filename: string, id: string): Script {
  const source = `(function (module, exports, require, __url) {${readFileSync(filename, 'utf8').replace(/^#!/, '//')}\n})`;
  // One file for each installation, Node and set of flags, so that a new build replaces the last one's.
  const place = hashOf(`${filename}${process.execArgv}`) >>> 0;
  const file = `${place.toString(16)}-${process.arch}-${process.version}.code`;
  const cachedData = orUndefined(() => readCache(join(preferredCacheFolder(), file), id));
  const restored = cachedData && new Script(source, { filename, cachedData });
  if (restored && !restored.cachedDataRejected) return restored;

  // V8 would compile each function only when it is first called, and the cache would have none of them.
  const { setFlagsFromString } = createRequire(filename)('node:v8') as typeof V8;
  setFlagsFromString('--no-lazy');
  const script = new Script(source, { filename });
  setFlagsFromString('--lazy');
  const contents = Buffer.concat([Buffer.from(id), script.createCachedData()]);
  // Where it cannot be written, the next start is only slower.
  orUndefined(() => writeAtomically(join(cacheFolder(), file), contents));
  return script;
}

/** Returns the program's exports. `ids` has every script, by the name under which it is required. */
export function launch(program: string, ids: Readonly<Record<string, string>>): unknown {
  const folder = packagePath('dist/harness/programs/');
  const outside = createRequire(folder);
  const loaded = new Map<string, unknown>();
  const run = (name: string): unknown => {
    const [filename, module] = [`${folder}${name}.cjs`, { exports: {} }];
    const body = compiled(filename, ids[name]).runInThisContext();
    body(module, module.exports, require, pathToFileURL(filename).href);
    return module.exports;
  };
  const require = (name: string): unknown =>
    Object.hasOwn(ids, name) ? cached(loaded, name, () => run(name)) : outside(name);
  return require(program);
}

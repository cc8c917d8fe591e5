import { readFileSync, realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, relative } from 'node:path';
import { compileFunction } from 'node:vm';
import type * as Esbuild from 'esbuild';
import { messageOf } from '../../base/errors.js';
import type { Exports } from '../load/module.js';
import { ownExport } from '../load/own-package.js';
import { instrument } from './instrument.js';
import { Probe } from './probe.js';
import { type Inventory, PROBE } from './sites.js';

/** A port with probes in its own files. Packages that it imports are left as they are. */
export interface Instrumented {
  readonly inventory: Inventory;
  readonly probe: Probe;
  /** A copy with fresh state. Unlike an import it costs next to nothing, and it is freed when it is dropped. */
  instantiate(): Exports;
}

function instrumenting(entry: string, inventory: Inventory): Esbuild.Plugin {
  return {
    name: 'instrument',
    setup(build) {
      build.onLoad({ filter: /\.[cm]?[jt]s$/ }, ({ path }) => {
        if (relative(dirname(entry), path).includes('node_modules/')) return undefined;
        return {
          contents: instrument(readFileSync(path, 'utf8'), path, inventory),
          loader: path.endsWith('ts') ? 'ts' : 'js',
        };
      });
    },
  };
}

/** Throws, with the reason in a few words, when the port cannot be instrumented. */
export async function instrumentPort(path: string): Promise<Instrumented> {
  const entry = realpathSync(path);
  const fromPort = createRequire(entry);
  const require = Object.assign(
    (specifier: string): unknown => fromPort(ownExport(specifier) ?? specifier),
    fromPort,
  );
  const esbuild = createRequire(import.meta.url)('esbuild') as typeof Esbuild;
  const inventory: Inventory = { sites: [], comparisons: 0, literals: new Set() };
  const { outputFiles } = await esbuild
    .build({
      entryPoints: [entry],
      bundle: true,
      packages: 'external',
      platform: 'node',
      format: 'cjs',
      target: 'node20',
      banner: { js: '"use strict";' },
      tsconfigRaw: {},
      write: false,
      logLevel: 'silent',
      plugins: [instrumenting(entry, inventory)],
    })
    .catch((error: Partial<Esbuild.BuildFailure>) => {
      const cause = error.errors?.[0]?.text ?? messageOf(error);
      throw new Error(cause.startsWith('Top-level await') ? 'it uses top-level await' : cause);
    });
  const probe = new Probe(inventory);
  const factory = compileFunction(outputFiles[0].text, [
    'module',
    'exports',
    'require',
    '__filename',
    '__dirname',
    PROBE,
  ]);
  const instantiate = (): Exports => {
    const module = { exports: {} };
    factory.call(module.exports, module, module.exports, require, entry, dirname(entry), probe);
    probe.clear();
    return module.exports;
  };
  instantiate();
  return { inventory, probe, instantiate };
}

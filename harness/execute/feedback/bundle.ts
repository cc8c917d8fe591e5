import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, relative } from 'node:path';
import type * as Esbuild from 'esbuild';
import { messageOf } from '../../base/errors.js';
import { instrument } from './instrument.js';
import type { Inventory } from './sites.js';

export interface Bundle {
  readonly code: string;
  readonly inventory: Inventory;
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

/** One script of the port's instrumented files. Throws, with the reason in a few words, when it cannot be made. */
export async function bundlePort(entry: string): Promise<Bundle> {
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
  return { code: outputFiles[0].text, inventory };
}

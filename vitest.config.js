import { existsSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { defineConfig } from 'vitest/config';
import { BaseSequencer } from 'vitest/node';

/** The runner would start the largest files first. The slowest are small, and must not be left to end the run alone. */
class SlowestFirst extends BaseSequencer {
  async sort(files) {
    const rank = ({ moduleId }) =>
      /\/ports\/(faulty|styles)\//.test(moduleId) ? 0 : /\/(campaign|gate|commands)\//.test(moduleId) ? 1 : 2;
    return (await super.sort(files)).toSorted((a, b) => rank(a) - rank(b));
  }
}

const root = import.meta.dirname;

/** Tests import what was built. The runner leaves that as it is, so V8 compiles it once for all the files of a process. */
const built = {
  name: 'built',
  enforce: 'pre',
  resolveId(specifier, importer) {
    if (!importer || !specifier.startsWith('.')) return undefined;
    const path = join(root, 'dist', relative(root, resolve(dirname(importer), specifier)));
    return existsSync(path) ? path : undefined;
  },
};

export default defineConfig({
  plugins: [built],
  test: {
    include: ['{harness,ports,bench}/**/*.test.ts'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: '100%',
    maxConcurrency: 2,
    isolate: false,
    // Most ports run briefly, and no core is spare for the compiler or the collector.
    execArgv: [
      '--single-threaded-gc',
      '--no-turbo-loop-peeling',
      '--min-semi-space-size=32',
      '--max-semi-space-size=32',
      '--initial-old-space-size=256',
      '--max-inlined-bytecode-size-cumulative=100',
    ],
    setupFiles: ['harness/testing/each.ts'],
    env: { FORCE_COLOR: '0' },
    sequence: { sequencer: SlowestFirst },
    server: { deps: { external: [/\/dist\/(harness|ports|bench)\//] } },
  },
});

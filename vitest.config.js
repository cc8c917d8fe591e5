import { defineConfig } from 'vitest/config';
import { BaseSequencer } from 'vitest/node';

/** The runner would start the largest files first. The slowest are small, and must not be left to end the run alone. */
class SlowestFirst extends BaseSequencer {
  async sort(files) {
    const rank = ({ moduleId }) =>
      /\/ports\/(faulty|styles)\//.test(moduleId) ? 0 : /\/campaign\//.test(moduleId) ? 1 : 2;
    return (await super.sort(files)).toSorted((a, b) => rank(a) - rank(b));
  }
}

export default defineConfig({
  test: {
    include: ['{harness,ports}/**/*.test.ts'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: '100%',
    maxConcurrency: 2,
    sequence: { sequencer: SlowestFirst },
    server: { deps: { external: [/\/dist\/harness\//] } },
  },
});

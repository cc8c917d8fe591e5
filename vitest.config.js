import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{harness,ports}/**/*.test.ts'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: '100%',
    maxConcurrency: 2,
    server: { deps: { external: [/\/dist\/harness\//] } },
  },
});

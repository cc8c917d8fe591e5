import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { fuzz } from '../../harness/commands/fuzz.js';

const out = mkdtempSync(join(tmpdir(), 'libcdiff-test-'));
afterAll(() => rmSync(out, { recursive: true }));

const styles = readdirSync(import.meta.dirname).filter((file) => /^[\w-]+\.ts$/.test(file));

test.each(['../index.ts', ...styles])('%s raises no alarm', async (file) => {
  const runs = 50_000;
  const { summary, filed } = await fuzz({
    functions: [],
    port: join(import.meta.dirname, file),
    seed: 1,
    runs,
    out,
  });
  expect(filed.map(({ report }) => `${report.call}: ${report.summary}`)).toEqual([]);
  expect(summary.complete).toBe(true);
  expect(new Set(Object.values(summary.functions).map(({ cases }) => cases))).toEqual(new Set([runs]));
});

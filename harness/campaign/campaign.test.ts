import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect } from 'vitest';
import { inRepository, strlenPort, test } from '../testing/cli.js';

test('the reports are the same for any number of workers', async ({ folder }) => {
  const results = [];
  for (const jobs of [1, 3]) {
    const { summary, reports } = await folder.fuzz(inRepository('ports/faulty/demo.ts'), {
      jobs,
      runs: 10_000,
    });
    results.push([
      summary.functions,
      summary.reports,
      reports.map((report) => ({ ...report, reproduce: '' })),
    ]);
  }
  expect(results[0][1].length).toBeGreaterThan(1);
  expect(results[1]).toEqual(results[0]);
});

test('two faults in one function get separate reports, though both return too little', async ({ folder }) => {
  const port = folder.write('port.mjs', strlenPort('if (mem[s] > 127) return 0; n &= 255'));
  const { reports } = await folder.fuzz(port, { runs: 20_000 });
  const lengths = reports.map((report) => report.glibc.return);
  expect(lengths).toEqual(expect.arrayContaining([1, 256]));
  expect(reports.length).toBeLessThanOrEqual(4);
});

test('a port that fails every case runs them all, and gets few reports', async ({ folder }) => {
  const { summary, reports } = await folder.fuzz(folder.write('port.mjs', strlenPort('n++')), {
    runs: 20_000,
  });
  expect(summary.complete).toBe(true);
  expect(summary.functions.strlen).toMatchObject({ cases: 20_000, divergences: reports.length });
  expect(reports[0].call).toBe('strlen("")');
  expect(reports.length).toBeLessThanOrEqual(3);
});

test('a reused folder keeps earlier reports, and its summary is replaced', async ({ folder }) => {
  const run = (fault) => folder.fuzz(folder.write('port.mjs', strlenPort(fault)), { out: 'out' });
  const first = await run('n += 1');
  const texts = first.files.map((file) => folder.text(file));
  const second = await run('n += 2');
  const mended = await run('');

  expect([first, second, mended].map(({ exitCode }) => exitCode)).toEqual([1, 1, 0]);
  expect(mended.summary.reports).toEqual([]);
  expect(first.files.map((file) => folder.text(file))).toEqual(texts);
  expect(readdirSync(join(folder.path, 'out')).sort()).toEqual(
    [...first.files, ...second.files, 'summary.yaml'].map((file) => basename(file)).sort(),
  );
});

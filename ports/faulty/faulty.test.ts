import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, test } from 'vitest';
import { firstFinding, plantedFaults } from '../../harness/bench/first-finding.js';
import { readReports } from '../../harness/corpus/read.js';
import { describeVerdict } from '../../harness/report/finding.js';
import { judgeOf, trialOf } from '../../harness/testing/in-process.js';

const scratch = mkdtempSync(join(tmpdir(), 'libcdiff-test-'));
afterAll(() => rmSync(scratch, { recursive: true }));

test.concurrent.for(plantedFaults().map(({ name, port }) => [name, port]))(
  '%s is found, minimized and replayed',
  async ([name, file], { expect }) => {
    const found = await firstFinding({ port: file, seed: 1, runs: 20_000_000 }, join(scratch, name));
    expect(found.report.minimization.budgetExhausted).toBe(false);
    expect(found.report.call).toMatchSnapshot();
    const [{ subject }] = readReports([found.path]);
    const port = (await import(file))[subject.function];
    const { verdict } = await trialOf(subject.function, port).run(subject);
    const { target } = judgeOf(subject.function, port);
    expect(describeVerdict(target, verdict, verdict.divergence).summary).toBe(found.report.summary);
  },
);

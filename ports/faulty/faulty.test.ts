// A worker's tasks run in this process, since starting two processes for each fault would take most of the time.
import { expect, test } from 'vitest';
import { plantedFaults } from '../../bench/first-finding.js';
import { Schedule } from '../../harness/campaign/schedule.js';
import { DEFAULT_MAX_LEN as maxLen } from '../../harness/case/limits.js';
import { casesIn } from '../../harness/corpus/read.js';
import { YamlFile } from '../../harness/formats/yaml-file.js';
import { toYaml } from '../../harness/formats/yaml-text.js';
import { describe } from '../../harness/report/build.js';
import { runtime } from '../../harness/testing/in-process.js';
import { confirmCause } from '../../harness/worker/confirm-cause.js';
import { replay } from '../../harness/worker/replay.js';
import { runUnit } from '../../harness/worker/unit.js';
import { Workspace } from '../../harness/worker/workspace.js';

async function firstConfirmed(workspace, name) {
  const state = { name, maxLen, extent: 2 ** 15, known: [], skipRules: [] };
  const scopeSize = workspace.scope(name, maxLen).reduce((sum, { size }) => sum + size, 0);
  const schedule = new Schedule({
    hasCorpus: false,
    scopeSize,
    runs: 20_000_000,
    feedback: true,
    isOurs: () => true,
  });
  while (schedule.upcoming) {
    const order = { name, seed: 1, maxLen, unit: schedule.take() };
    const [cause] = (await runUnit(workspace, { ...order, state })).causes;
    if (cause) return confirmCause(workspace, { state, cause, order, searchHistory: true });
  }
}

test.for(plantedFaults().map(({ name, port, stress }) => [name, port, stress]))(
  '%s is found, minimized and replayed',
  async ([name, port, stress]) => {
    const workspace = await Workspace.open(runtime, { port, stress, timeoutMs: 1000 });
    const { finding, exhausted } = await firstConfirmed(workspace, name.split('-')[0]);
    expect(exhausted).toBe(false);
    // Where a stack overflows depends on the version of Node.
    const call = finding.summary.includes('call stack')
      ? finding.call.replace(/\d{5,}/g, 'many')
      : finding.call;
    expect(call).toMatchSnapshot();
    expect(Object.keys(finding.subject.conditions ?? {})).toEqual(stress);

    const stored = casesIn(new YamlFile(name, toYaml({ version: 1, cases: [describe(finding).case] })));
    const [replayed] = await replay(workspace, { entries: stored, fresh: true });
    expect(replayed.finding.summary).toBe(finding.summary);
  },
);

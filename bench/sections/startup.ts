import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { packagePath } from '../../harness/base/package.js';
import { type Bench, cleanRun } from '../bench.js';
import { printHeading, printParagraph, printTable, whole } from '../markdown.js';
import { median } from '../statistics.js';
import { stockStrncpy } from '../stock/strncpy.js';

const TRIALS = 5;
const OPENING_MS = 2400;

/** A correct port that notes the time of its first call. */
const probeSource = (log: string): string => `
import { appendFileSync } from 'node:fs';
let called = false;
export function strlen({ mem }: { mem: Uint8Array }, s: number): number {
  if (!called) appendFileSync(${JSON.stringify(log)}, Date.now() + '\\n');
  called = true;
  return mem.indexOf(0, s) - s;
}
`;

async function runOneCase(scratch: string, ...flags: string[]): Promise<void> {
  const command = [packagePath('dist/harness/cli/main.js'), 'fuzz', 'strlen', '--runs', '1', ...flags];
  await execa(process.execPath, [...command, '--out', join(scratch, 'run')]);
}

/** `trial` returns the time at which its event took place. */
async function row(name: string, trial: () => Promise<number>): Promise<string[]> {
  const times: number[] = [];
  for (let i = 0; i < TRIALS; i++) {
    const started = Date.now();
    times.push((await trial()) - started);
  }
  return [name, whole(median(times)), whole(Math.max(...times))];
}

async function* rows({ scratch }: Bench): AsyncGenerator<string[]> {
  const [probe, log] = [join(scratch, 'probe.ts'), join(scratch, 'first-call')];
  writeFileSync(probe, probeSource(log));
  yield await row('The first call of a TypeScript port given with `--port`', async () => {
    rmSync(log, { force: true });
    await runOneCase(scratch, '--port', probe);
    return parseInt(readFileSync(log, 'utf8'), 10);
  });
  yield await row('The end of the whole run, with the bundled ports', async () => {
    await runOneCase(scratch);
    return Date.now();
  });
}

export async function startup(bench: Bench): Promise<void> {
  printHeading('From the command to the first case');
  printParagraph(`\`libcdiff fuzz strlen --runs 1\`, ${TRIALS} times.`);
  await printTable(['From the command to', 'Median ms', 'Slowest ms'], rows(bench));
  const counts: number[] = [];
  while (counts.length < TRIALS)
    counts.push((await cleanRun(bench, { functions: [], timeMs: OPENING_MS, jobs: undefined })).cases);
  const stock = stockStrncpy(bench.workspace.judge('strncpy'), 2).rate;
  printParagraph(
    `\`libcdiff fuzz --time ${OPENING_MS}ms\` runs ${whole(median(counts))} cases of all functions at the median.`,
    `Stock fast-check then did ${whole(stock)} a second on strncpy.`,
  );
}

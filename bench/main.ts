// Prints the figures of docs/performance.md.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { Argument, Command, Option } from 'commander';
import { EXIT, ExplainedError, UsageError } from '../harness/base/errors.js';
import { DEFAULT_TIMEOUT_MS } from '../harness/campaign/options.js';
import { wholeNumber } from '../harness/cli/values.js';
import { loadAddon } from '../harness/oracle/addon.js';
import { runtimeOf, Workspace } from '../harness/worker/workspace.js';
import { type Bench, type BenchFlags, SIDES } from './bench.js';
import { families } from './sections/families.js';
import { chosenFaults, faults } from './sections/faults.js';
import { machine } from './sections/machine.js';
import { memory } from './sections/memory.js';
import { seeds } from './sections/seeds.js';
import { slowest } from './sections/slowest.js';
import { startup } from './sections/startup.js';
import { strncpy } from './sections/strncpy.js';
import { triage } from './sections/triage.js';

const SECTIONS: Readonly<Record<string, (bench: Bench) => Promise<void>>> = {
  families,
  strncpy,
  slowest,
  startup,
  memory,
  seeds,
  faults,
  triage,
};

async function run(names: string[], flags: BenchFlags): Promise<void> {
  if (String(names) !== 'triage' && chosenFaults(flags).length === 0)
    throw new UsageError(`No file in ports/faulty has "${flags.filter}" in its name.`);
  const scratch = mkdtempSync(join(tmpdir(), 'libcdiff-bench-'));
  process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));
  const workspace = await Workspace.open(runtimeOf(loadAddon()), {
    port: undefined,
    timeoutMs: DEFAULT_TIMEOUT_MS,
  });
  const bench = { ...flags, scratch, workspace };
  await machine(bench);
  for (const [name, section] of Object.entries(SECTIONS))
    if (names.length === 0 || names.includes(name)) await section(bench);
}

const program = new Command('npm run bench --')
  .description('Measures libcdiff, and prints Markdown. Exits 1 if it misses a planted fault on any seed.')
  .addArgument(new Argument('[sections...]', 'what to measure (default: all)').choices(Object.keys(SECTIONS)))
  .option('--seeds <n>', 'seeds for each planted fault, and fresh seeds for triage', wholeNumber(1, 1000), 3)
  .option('--seconds <n>', 'for each fuzzer in a round of strncpy', wholeNumber(1), 5)
  .option('--filter <text>', 'only the planted faults and ports with this in their names')
  .addOption(
    new Option('--sides <names...>', 'who gets the planted faults')
      .choices(Object.keys(SIDES))
      .default(Object.keys(SIDES)),
  )
  .option('--libc <dir>', 'an unpacked glibc of 2.38 or later, for Jazzer.js', (dir) => resolve(dir))
  .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? EXIT.agree : EXIT.usage))
  .action(run);

process.on('SIGINT', () => process.exit(EXIT.interrupted));

try {
  await program.parseAsync();
} catch (error) {
  // Node's own exit code for a crash is 1, which here would mean a missed fault.
  console.error(error instanceof ExplainedError ? error.message : error);
  process.exitCode = error instanceof ExplainedError ? error.exitCode : EXIT.harness;
}

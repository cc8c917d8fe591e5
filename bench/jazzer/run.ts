// Installs and starts Jazzer.js. It is a hundred packages that only the benchmark needs, and so is no dependency.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { execa } from 'execa';
import { HarnessError } from '../../harness/base/errors.js';
import { packagePath } from '../../harness/base/package.js';
import { builtAddon, loadAddon } from '../../harness/oracle/addon.js';
import { nodeCommand } from '../../harness/oracle/other-glibc.js';
import type { Bench } from '../bench.js';
import { MAX_LEN } from '../workload.js';

export const JAZZER_VERSION = '4.0.0';
const FOLDER = packagePath(`node_modules/.cache/jazzer-${JAZZER_VERSION}`);
const CLI = join(FOLDER, 'node_modules/@jazzer.js/core/dist/cli.js');
/** Enough for the choices of every stock harness. */
const INPUT_BYTES = 320;

export interface Job {
  readonly name: string;
  readonly port: string;
  readonly seconds: number;
  /** The harness of libFuzzer's `strncpy`, in place of the stock one. */
  readonly raw?: boolean;
}

export interface Tally {
  found: boolean;
  /** From the first input. */
  seconds: number;
  cases: number;
  /** For `strncpy`: the sums of the sources' lengths, and of `n`. */
  lengths: number;
  counts: number;
}

/** Installs it if need be, and says why it cannot run if so. */
export async function whyNoJazzer({ libc }: Bench): Promise<string | undefined> {
  if (libc === undefined && Number(loadAddon().glibcVersion.split('.')[1]) < 38)
    return 'Jazzer.js needs glibc 2.38, so name an unpacked one with --libc';
  if (existsSync(CLI)) return undefined;
  const install = [
    'install',
    '--prefix',
    FOLDER,
    '--no-audit',
    '--no-fund',
    `@jazzer.js/core@${JAZZER_VERSION}`,
  ];
  return (await execa('npm', install, { reject: false, timeout: 120_000 })).failed
    ? 'npm could not install Jazzer.js'
    : undefined;
}

export async function runJazzer({ libc, scratch }: Bench, job: Job, seed: number): Promise<Tally> {
  const port = join(scratch, 'jazzer-port.cjs');
  await build({ entryPoints: [job.port], outfile: port, bundle: true, platform: 'node', logLevel: 'error' });
  const [node, ...words] = nodeCommand(libc, builtAddon());
  // Its detectors of web bugs would take nine tenths of its time. Without -len_control=0, inputs would stay short.
  const own = ['--sync', '--disableBugDetectors=.*', '--timeout=60000', `--includes=${port}`];
  const engine = [`-seed=${seed}`, `-max_len=${job.raw ? MAX_LEN + 1 : INPUT_BYTES}`, '-len_control=0'];
  const { stdout, stderr } = await execa(
    node,
    [...words, CLI, packagePath('dist/bench/jazzer/target.js'), ...own, '--', ...engine],
    { cwd: scratch, env: { JOB: JSON.stringify({ ...job, port }) }, reject: false },
  );
  if (!stdout.startsWith('{'))
    throw new HarnessError(`Jazzer.js failed on ${job.port}:\n${stderr.slice(-2000)}`);
  return JSON.parse(stdout) as Tally;
}

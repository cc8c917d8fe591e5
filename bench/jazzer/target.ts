// What Jazzer.js runs: one function of a port, against libcdiff's oracle and comparison. It prints a `Tally` and ends.
import { writeSync } from 'node:fs';
import { createRequire } from 'node:module';
import { DEFAULT_TIMEOUT_MS } from '../../harness/campaign/options.js';
import { loadCase } from '../../harness/case/convert.js';
import { Kind } from '../../harness/case/frame.js';
import { LARGEST_MAX_LEN } from '../../harness/case/limits.js';
import { whyUndefined } from '../../harness/contract/check.js';
import type { Contract } from '../../harness/contract/contract.js';
import { fit, roomFor } from '../../harness/contract/fit.js';
import { Executor } from '../../harness/execute/executor.js';
import { targetOf } from '../../harness/load/port-module.js';
import { loadAddon } from '../../harness/oracle/addon.js';
import type { Oracle } from '../../harness/oracle/oracle.js';
import { openLibrary } from '../../harness/worker/library.js';
import { stockCases } from '../stock/cases.js';
import { MAX_LEN } from '../workload.js';
import { decode } from './decode.js';
import type { Job, Tally } from './run.js';

const job = JSON.parse(process.env.JOB as string) as Job;
const addon = loadAddon();
const executor = new Executor(addon);
const { frame } = executor;
const library = await openLibrary(executor, { port: job.port, timeoutMs: DEFAULT_TIMEOUT_MS });
const contract = library.contracts.get(job.name) as Contract;
const port = createRequire(import.meta.url)(job.port);
const judge = library.judgeFor(targetOf(port, contract, library.oracleFor(contract) as Oracle, executor));
const arbitrary = job.raw ? undefined : stockCases(contract);
const room = roomFor(LARGEST_MAX_LEN, contract.unit);
const tally: Tally = { found: false, seconds: 0, cases: 0, lengths: 0, counts: 0 };
let started: number | undefined;

/** As in strncpy.c: the first byte is `n`, and the rest is the source. */
function writeRaw(data: Uint8Array): void {
  frame.clear();
  const [call, dst, src] = [frame.addCall(), frame.addBlock('dst'), frame.addBlock('src')];
  for (let i = 1; i < data.length; i++) src.push(data[i]);
  src.push(0);
  call.add().point(dst);
  call.add().point(src);
  call.add().set(Kind.Size, (data[0] ?? 0) % (MAX_LEN + 1));
}

export function fuzz(data: Uint8Array): void {
  started ??= performance.now();
  if (arbitrary) loadCase(frame, decode(contract, arbitrary, data), contract);
  else writeRaw(data);
  if (fit(contract, frame, room, false) && whyUndefined(contract, frame) === undefined) {
    tally.cases++;
    tally.lengths += frame.args[1].length;
    tally.counts += frame.args[2].value;
    tally.found = judge.runFrame(false)?.divergence !== undefined;
  }
  tally.seconds = (performance.now() - started) / 1000;
  if (!tally.found && tally.seconds < job.seconds) return;
  // A write far from a case shows only now.
  tally.found ||= !executor.sweep();
  writeSync(1, JSON.stringify(tally));
  process.kill(process.pid, 'SIGKILL');
}

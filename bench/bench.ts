import { join } from 'node:path';
import { HarnessError } from '../harness/base/errors.js';
import type { FuzzOptions } from '../harness/campaign/options.js';
import { fuzz } from '../harness/commands/fuzz.js';
import type { Summary } from '../harness/formats/summary-schema.js';
import type { Workspace } from '../harness/worker/workspace.js';

export const SIDES = { libcdiff: 'libcdiff', stock: 'Stock fast-check', jazzer: 'Jazzer.js' } as const;
export type Side = keyof typeof SIDES;

export interface BenchFlags {
  readonly seeds: number;
  /** For each fuzzer in a round of `strncpy`. */
  readonly seconds: number;
  readonly filter?: string;
  readonly sides: readonly Side[];
  /** An unpacked glibc, for Jazzer.js. */
  readonly libc?: string;
}

/** What every section is given. */
export interface Bench extends BenchFlags {
  /** A folder that is removed afterwards. */
  readonly scratch: string;
  /** The bundled ports and the oracle, in this process. */
  readonly workspace: Workspace;
}

/** Fuzzes the bundled ports, on one worker unless the options say otherwise. */
export async function cleanRun({ scratch }: Bench, options: FuzzOptions): Promise<Summary> {
  const { summary } = await fuzz({ jobs: 1, seed: 1, out: join(scratch, 'run'), ...options });
  if (summary.reports.length > 0)
    throw new HarnessError(`The bundled ports diverge (${summary.reports[0]}), so the run cannot be timed.`);
  return summary;
}

export function rateOf({ cases, seconds }: Summary): number {
  return cases / seconds;
}

import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { packagePath } from '../harness/base/package.js';
import type { FuzzOptions } from '../harness/campaign/options.js';
import { fuzz } from '../harness/commands/fuzz.js';
import type { Report } from '../harness/formats/report-schema.js';
import type { FunctionSummary } from '../harness/formats/summary-schema.js';
import { SCOPE_START } from '../harness/generate/units.js';

export interface PlantedFault {
  readonly name: string;
  readonly port: string;
  /** The conditions that it needs. */
  readonly stress: string[];
}

/** Each is a file named `function-mistake.ts`. Its comment names any `--stress` that it needs. */
export function plantedFaults(): PlantedFault[] {
  const folder = packagePath('ports/faulty');
  return readdirSync(folder)
    .filter((file) => /^\w+-[\w-]+\.ts$/.test(file))
    .sort()
    .map((file) => ({
      name: basename(file, '.ts'),
      port: join(folder, file),
      stress: /--stress (\w+)/.exec(readFileSync(join(folder, file), 'utf8'))?.slice(1) ?? [],
    }));
}

export interface FirstFinding {
  readonly report: Report;
  readonly path: string;
  /** From the first case to the written report. */
  readonly seconds: number;
  /** Up to the earliest reported case. A unit reports its smallest failing cases, so an earlier one may have failed. */
  readonly cases: number;
}

function casesUpTo({ origin: { index } }: Report, { cases, scope = [] }: FunctionSummary): number {
  if (index === null) return cases;
  if (index >= SCOPE_START) return index - SCOPE_START + 1;
  return scope.reduce((sum, part) => sum + part.cases, index + 1);
}

/** Fuzzes a port on one worker with an empty corpus, until its first report. `folder` is scratch space. */
export async function firstFinding(
  options: Partial<FuzzOptions>,
  folder: string,
): Promise<FirstFinding | undefined> {
  const [corpus, out] = [join(folder, 'corpus'), join(folder, 'out')];
  mkdirSync(corpus, { recursive: true });
  const enough = new AbortController();
  let first: Omit<FirstFinding, 'cases'> | undefined;
  const { filed, summary } = await fuzz(
    { functions: [], jobs: 1, ...options, corpus, out },
    {
      signal: enough.signal,
      onStart(campaign) {
        campaign.onReport = ({ file, report }) => {
          first ??= { report, path: join(out, file), seconds: campaign.progress.seconds };
          enough.abort();
        };
      },
    },
  );
  if (!first) return undefined;
  const { signature } = first.report;
  const reports = [...filed, first].map(({ report }) => report);
  return {
    ...first,
    // A smaller case of the same fault may have replaced it before the run ended.
    report: reports.find((report) => report.signature === signature) ?? first.report,
    cases: Math.min(...reports.map((report) => casesUpTo(report, summary.functions[report.function]))),
  };
}

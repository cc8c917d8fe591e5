// Minimizing one case outside a run, where there is time for it.
import { HarnessError, UsageError } from '../base/errors.js';
import { printable } from '../base/text.js';
import { checkCases, entryOf, notExported, requirePort } from '../campaign/inputs.js';
import { stillMissing } from '../campaign/losses.js';
import { type GenerationOptions, replayFlags } from '../campaign/options.js';
import { withRunners } from '../campaign/pool.js';
import type { Runner } from '../campaign/runner.js';
import { DEFAULT_MAX_LEN } from '../case/limits.js';
import { readReports } from '../corpus/read.js';
import type { Report } from '../formats/report-schema.js';
import { asUnreproduced, caseDraft } from '../report/drafts.js';
import { currentEnvironment } from '../report/environment.js';
import type { Finding } from '../report/finding.js';
import { writeReportTo } from '../report/folder.js';
import type { FoundCause } from '../report/found-cause.js';
import { STEPS } from '../triage/isolate.js';
import type { StoredEntry, UnitOrder } from '../worker/protocol.js';

/** `finding` is how the entry's case fails. `order` is of the unit that ends with it, if it has one. */
export async function minimizeCase(
  runner: Runner,
  entry: StoredEntry,
  finding: Finding,
  maxLen: number,
  order?: UnitOrder,
): Promise<FoundCause | undefined> {
  const name = entry.subject.function;
  const { works } = await runner.run('tryBaseline', { name, maxLen }, { impatient: true });
  const state = { name, maxLen, extent: 0, hasBaseline: works, known: [], skipRules: [] };
  const failure = finding.expected.failure ?? finding.actual.failure;
  const fatal = failure?.kind === 'hang' || failure?.kind === 'crash';
  const death = fatal
    ? { failure, side: finding.ofOracle ? ('oracle' as const) : ('port' as const) }
    : undefined;
  let result: FoundCause | undefined;
  // An impatient search for the smallest hang can end at a call that is only slow.
  for (const patient of fatal ? [false, true] : [true]) {
    const answer = await runner.run(
      'isolate',
      { state, entry, version: 'port', death, patient, budget: 4 * STEPS },
      { impatient: !patient },
    );
    if (!answer) return undefined;
    const cause = { ...answer.cause, position: order && order.unit.count - 1 };
    result =
      (await runner.run('confirm', { state, cause, order, searchHistory: true })) ?? asUnreproduced(cause);
    if (!result.exhausted || result.steps > 0) break;
  }
  return result;
}

/** Replaces each report with its minimized form. One whose case now passes is left as it is, and has no `report` here. */
export function minimizeReports(
  paths: readonly string[],
  options: GenerationOptions,
): Promise<{ file: string; report?: Report }[]> {
  return withRunners(options, { jobs: 1 }, async ([runner]) => {
    const all = readReports(paths);
    for (const stored of all) requirePort(stored, options);
    await checkCases(runner, all);
    const catalog = await runner.catalog();
    const results = [];
    for (const stored of all) {
      const { file, report, history } = stored;
      // A report that the port lacks something has no case to minimize.
      if (report.kind === 'missing') {
        results.push({ file, report: (await stillMissing(runner, report)) && report });
        continue;
      }
      const info = catalog.functions.find(({ name }) => name === report.function);
      if (!info?.exported)
        throw notExported(options, `${report.function}, which ${printable(file)} is about`);
      if (info.skipped !== undefined) throw new HarnessError(`${info.name} cannot be run: ${info.skipped}.`);
      if (history)
        throw new UsageError(
          `${printable(file)}: this failure depends on earlier cases, so it cannot be minimized alone.`,
        );
      const [{ finding }] = await runner.run('replay', { entries: [entryOf(stored)], fresh: true });
      const confirmed =
        finding && (await minimizeCase(runner, entryOf(stored), finding, options.maxLen ?? DEFAULT_MAX_LEN));
      // The status stays, since the run's summary lies beside the report and must agree with it.
      const renewed = confirmed && {
        ...report,
        ...caseDraft(confirmed),
        status: report.status,
        environment: { ...currentEnvironment(catalog), oracle: confirmed.finding.library },
      };
      results.push({ file, report: renewed && writeReportTo(file, renewed, replayFlags(options)) });
    }
    return results;
  });
}

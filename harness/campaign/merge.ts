import { relative, resolve } from 'node:path';
import { ExplainedError, HarnessError, UsageError } from '../base/errors.js';
import { printable } from '../base/text.js';
import { addCoverage, type Coverage, sortedCoverage } from '../execute/feedback/coverage.js';
import { type Filed, OutputFolder } from '../report/folder.js';
import type { FunctionSummary, Report, Summary } from '../report/formats/report-schema.js';
import { byStanding, capOf, groupOf, standingOf } from '../report/ranking.js';
import { readRun, type RunResult } from '../report/read-run.js';
import { Tally } from '../report/tally.js';
import { portFlags } from './options.js';

/** A shard that cannot be read is a missing one: the run proves nothing. */
function readShard(folder: string): RunResult {
  try {
    return readRun(folder);
  } catch (error) {
    throw error instanceof ExplainedError
      ? new HarnessError(`A shard is missing or damaged. ${error.message}`)
      : error;
  }
}

/** What must be the same in all the shards of one run. */
function identityOf({ seed, settings, environment, functions, shard }: Summary): Record<string, unknown> {
  const { port, runs, time, maxLen, timeout, feedback, digests, corpus, saveCorpus } = settings;
  return {
    seed,
    'number of shards': shard?.of ?? 1,
    '--runs': runs,
    '--time': time,
    '--max-len': maxLen,
    '--timeout': timeout,
    feedback,
    functions: Object.keys(functions).join(' '),
    port: digests?.port ?? port,
    // Shards that save into their corpus may each find it larger.
    corpus:
      saveCorpus !== undefined && corpus !== undefined && !relative(corpus, saveCorpus).startsWith('..')
        ? 'growing'
        : digests?.corpus,
    'known list': digests?.known,
    'glibc version': environment.glibc,
    'libcdiff version': environment.libcdiff,
  };
}

function requireOneRun(shards: readonly RunResult[]): void {
  const [first] = shards;
  const identity = identityOf(first.summary);
  const folders = new Map<number, string>();
  for (const { folder, summary } of shards) {
    const own = identityOf(summary);
    const key = Object.keys(identity).find((name) => own[name] !== identity[name]);
    if (key) {
      throw new HarnessError(
        printable(
          `${folder} and ${first.folder} are not shards of one run. They differ in ${key}: ${own[key] ?? 'none'} and ${identity[key] ?? 'none'}.`,
        ),
      );
    }
    const index = summary.shard?.index ?? 1;
    if (folders.has(index))
      throw new HarnessError(
        printable(`Shard ${index} is repeated: ${folders.get(index)} and ${folder} both hold it.`),
      );
    folders.set(index, folder);
  }
  const of = first.summary.shard?.of ?? 1;
  const missing = Array.from({ length: Math.min(of, 10_000) }, (_, i) => i + 1).filter(
    (index) => !folders.has(index),
  );
  if (missing.length > 0)
    throw new HarnessError(
      `Missing: shard ${missing.slice(0, 20).join(', ')} of ${of}. Without all of them the run proves nothing.`,
    );
}

function push<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  (lists.get(key) ?? lists.set(key, []).get(key))?.push(item);
}

/** The reports that a single run would have kept, and the functions that had more. */
function chooseReports(shards: readonly RunResult[]): { reports: Report[]; overflowed: Set<string> } {
  const all = shards
    .flatMap(({ filed }, shard) => filed.map(({ report }) => ({ ...standingOf(report), report, shard })))
    .sort(byStanding);
  const reasons = new Map(
    all.filter(({ known }) => known).map(({ signature, report }) => [signature, report.reason]),
  );
  const groups = new Map<string, typeof all>();
  for (const item of all)
    push(groups, reasons.has(item.signature) ? item.signature : groupOf(item.signature), item);
  const overflowed = new Set<string>();
  const kept = [...groups].flatMap(([group, items]) => {
    const seen = new Set<string>();
    const best = items.filter(({ signature }) => !seen.has(signature) && seen.add(signature));
    // A shard with more than our limit was written under another, and loses none to ours.
    const counts = new Array<number>(shards.length).fill(0);
    const limit = items.some(({ shard }) => ++counts[shard] > capOf(group)) ? Infinity : capOf(group);
    if (best.length > limit) overflowed.add(best[0].report.function);
    return best.slice(0, limit);
  });
  const reports = kept
    .sort(byStanding)
    .map(({ report, signature }): Report =>
      reasons.has(signature) ? { ...report, status: 'known', reason: reasons.get(signature) } : report,
    );
  return { reports, overflowed };
}

function mergeFunction(
  parts: readonly FunctionSummary[],
  divergences: number,
  overflowed: boolean,
): FunctionSummary {
  const tally = new Tally(parts[0].scope ?? []);
  for (const part of parts) tally.add(part);
  return {
    ...tally.summary(divergences),
    oracle: parts[0].oracle,
    notCompared: parts[0].notCompared,
    endedEarly: parts.some(({ endedEarly }) => endedEarly) || undefined,
    moreDivergences: overflowed || parts.some(({ moreDivergences }) => moreDivergences) || undefined,
  };
}

function mergeKnown(shards: readonly RunResult[], filed: readonly Filed[]): Summary['known'] {
  const signatures = shards.map(
    (shard) => new Map(shard.filed.map(({ file, report }) => [file, report.signature])),
  );
  const files = new Map(filed.map(({ file, report }) => [report.signature, file]));
  return shards[0].summary.known?.map((entry, i) => {
    const parts = shards.map(({ summary }) => summary.known?.[i] ?? entry);
    const reports = parts.flatMap((part, shard) =>
      part.reports.flatMap((file) => files.get(signatures[shard].get(file) ?? '') ?? []),
    );
    return {
      ...entry,
      status: parts.some(({ status }) => status === 'known') ? 'known' : 'fixed',
      reports: [...new Set(reports)],
    };
  });
}

/** Joins the shards of one run into the folder that the whole run would have written. */
export function merge(folders: readonly string[], out: string): RunResult {
  if (folders.some((folder) => resolve(folder) === resolve(out)))
    throw new UsageError(`${printable(out)}: --out must not be one of the shards.`);
  const shards = folders
    .map(readShard)
    .sort((a, b) => (a.summary.shard?.index ?? 1) - (b.summary.shard?.index ?? 1));
  requireOneRun(shards);
  const summaries = shards.map(({ summary }) => summary);
  const [first] = summaries;
  const { reports, overflowed } = chooseReports(shards);
  const byFunction = new Map<string, Report[]>(Object.keys(first.functions).map((name) => [name, []]));
  for (const report of reports) push(byFunction, report.function, report);

  const folder = new OutputFolder(out);
  const { timeout, maxMemory } = first.settings;
  const filed = [...byFunction.values()].flat().map((report) =>
    folder.writeReport(
      report,
      portFlags({
        port: report.origin.port,
        contracts: report.origin.contracts,
        timeoutMs: 1000 * timeout,
        maxMegabytes: maxMemory,
      }),
    ),
  );
  const coverage = new Map<string, Coverage>();
  for (const summary of summaries) addCoverage(coverage, summary.coverage);
  const notes = [...new Set(summaries.flatMap((summary) => summary.notes ?? []))];
  const stops = summaries.map(({ stopped }) => stopped);
  const summary: Summary = {
    ...first,
    shard: undefined,
    cases: summaries.reduce((sum, { cases }) => sum + cases, 0),
    seconds: Math.max(...summaries.map(({ seconds }) => seconds)),
    complete: summaries.every(({ complete }) => complete),
    stopped: stops.find((stopped) => stopped && stopped !== 'interrupted') ?? stops.find(Boolean),
    workerMegabytes: Math.max(...summaries.map(({ workerMegabytes = 0 }) => workerMegabytes)) || undefined,
    notes: notes.length > 0 ? notes : undefined,
    functions: Object.fromEntries(
      Object.keys(first.functions).map((name) => [
        name,
        mergeFunction(
          summaries.map(({ functions }) => functions[name]),
          byFunction.get(name)?.length ?? 0,
          overflowed.has(name),
        ),
      ]),
    ),
    coverage: coverage.size > 0 ? sortedCoverage(coverage) : undefined,
    known: mergeKnown(shards, filed),
    reports: filed.map(({ file }) => file),
  };
  folder.writeSummary(summary);
  return { folder: out, summary, filed };
}

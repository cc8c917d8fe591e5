import { relative } from 'node:path';
import { ExplainedError, HarnessError, UsageError } from '../base/errors.js';
import { isSameFile } from '../base/files.js';
import { printable } from '../base/text.js';
import { replayFlags } from '../campaign/options.js';
import { type Draft, type Filed, identityOf } from '../formats/filed.js';
import type { Summary } from '../formats/summary-schema.js';
import { comparedIn } from '../gate/verdict.js';
import { withFolder } from '../report/claim.js';
import { byShare, Collection } from '../report/collection.js';
import { addFigures, completeSummary } from '../report/figures.js';
import { OutputFolder } from '../report/folder.js';
import { readRun, type RunResult } from '../report/read-run.js';

/** A shard that cannot be read is a missing one: the run proves nothing. */
function readShard(folder: string): RunResult {
  try {
    return readRun(folder);
  } catch (error) {
    if (!(error instanceof ExplainedError)) throw error;
    throw new HarnessError(`A shard is missing or damaged. ${error.message}`);
  }
}

/** What must be the same in all the shards of one run. */
function essentialsOf({ seed, settings, environment, functions, shard }: Summary): Record<string, unknown> {
  const { port, runs, time, maxLen, timeout, feedback, digests, corpus, saveCorpus } = settings;
  return {
    seed,
    'number of shards': shard?.of ?? 1,
    '--runs': runs,
    '--time': time,
    '--max-len': maxLen,
    '--timeout': timeout,
    '--allow': settings.allow?.join(),
    '--stress': settings.stress?.join(),
    feedback,
    functions: Object.keys(functions).join(' '),
    port: digests?.port ?? port,
    // Shards that save into their corpus may each find it larger.
    corpus:
      saveCorpus !== undefined && corpus !== undefined && !relative(corpus, saveCorpus).startsWith('..')
        ? 'growing'
        : digests?.corpus,
    baseline: digests?.baseline,
    'known list': digests?.known,
    'glibc version': environment.glibc,
    'libcdiff version': environment.libcdiff,
  };
}

const numberOf = ({ summary }: RunResult): number => summary.shard?.index ?? 1;

/** The shards are in the order of their numbers. */
function requireOneRun(shards: readonly RunResult[]): void {
  const [first] = shards;
  const wanted = essentialsOf(first.summary);
  for (const [i, shard] of shards.entries()) {
    const own = essentialsOf(shard.summary);
    const key = Object.keys(wanted).find((name) => own[name] !== wanted[name]);
    const problem = key
      ? `${shard.folder} and ${first.folder} are not shards of one run. They differ in ${key}: ${own[key] ?? 'none'} and ${wanted[key] ?? 'none'}.`
      : i > 0 &&
        numberOf(shards[i - 1]) === numberOf(shard) &&
        `Shard ${numberOf(shard)} is repeated: ${shards[i - 1].folder} and ${shard.folder} both hold it.`;
    if (problem) throw new HarnessError(printable(problem));
  }
  const of = first.summary.shard?.of ?? 1;
  const numbers = Array.from({ length: Math.min(of, 10_000) }, (_, i) => i + 1);
  const missing = numbers.filter((index) => !shards.some((shard) => numberOf(shard) === index));
  if (missing.length > 0)
    throw new HarnessError(
      `Missing: shard ${missing.slice(0, 20).join(', ')} of ${of}. Without all of them the run proves nothing.`,
    );
}

/** An entry is fixed only if every shard says so. Its reports have new file names in the merged folder. */
function mergeKnown(shards: readonly RunResult[], filed: readonly Filed[]): Summary['known'] {
  const known = filed.filter(({ report }) => report.status === 'known');
  const files = new Map(known.map(({ file, report }) => [identityOf(report), file]));
  return shards[0].summary.known?.map((entry, i) => {
    const parts = shards.map(({ summary }) => summary.known?.[i] ?? entry);
    const reports = shards
      .flatMap((shard, n) => shard.filed.filter(({ file }) => parts[n].reports.includes(file)))
      .flatMap(({ report }) => files.get(identityOf(report)) ?? []);
    return {
      ...entry,
      status: parts.some(({ status }) => status === 'known') ? 'known' : 'fixed',
      notRun: reports.length === 0 ? parts.find(({ notRun }) => notRun)?.notRun : undefined,
      reports: [...new Set(reports)].sort(),
    };
  });
}

/** Joins the shards of one run into the folder that the whole run would have written. */
export async function merge(folders: readonly string[], out: string): Promise<RunResult> {
  if (folders.some((folder) => isSameFile(folder, out)))
    throw new UsageError(`${printable(out)}: --out must not be one of the shards.`);
  return withFolder(out, async (takeFolder) => {
    const shards = folders.map(readShard).sort((a, b) => numberOf(a) - numberOf(b));
    requireOneRun(shards);
    await takeFolder();
    return joinShards(shards, out);
  });
}

function joinShards(shards: readonly RunResult[], out: string): RunResult {
  const summaries = shards.map(({ summary }) => summary);
  const [first] = summaries;
  const folder = new OutputFolder(out);
  const { timeout, maxMemory, baseline, since, libc, allow } = first.settings;
  const limits = { timeoutMs: 1000 * timeout, maxMegabytes: maxMemory, baseline, since, libc, allow };
  const write = (draft: Draft): Filed => {
    const { port, contracts } = draft.origin;
    return folder.writeReport(draft, replayFlags({ ...limits, port, contracts }));
  };
  const drafts = shards.flatMap(({ filed }) => filed.map(({ report }) => report));
  const functions: Summary['functions'] = {};
  const written: Filed[] = [];
  for (const name of Object.keys(first.functions)) {
    const figures = summaries.map((own) => own.functions[name]).reduce(addFigures);
    const collection = new Collection();
    for (const draft of drafts) if (draft.function === name) collection.add(draft);
    const kept = collection.reports(comparedIn(figures));
    functions[name] = { ...figures, divergences: kept.length };
    written.push(...kept.map(write));
  }
  const filed = byShare(written);
  const stops = summaries.map(({ stopped }) => stopped);
  const joined = {
    ...first,
    shard: undefined,
    seconds: Math.max(...summaries.map(({ seconds }) => seconds)),
    stopped: stops.find((stopped) => stopped && stopped !== 'interrupted') ?? stops.find(Boolean),
    workerMegabytes: Math.max(...summaries.map(({ workerMegabytes = 0 }) => workerMegabytes)) || undefined,
    notes: summaries.flatMap(({ notes = [] }) => notes),
    functions,
    coverage: summaries.flatMap(({ coverage = [] }) => coverage),
    known: mergeKnown(shards, filed),
  };
  const summary = completeSummary(joined, filed);
  folder.writeSummary(summary);
  return { folder: out, summary, filed };
}

import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { prepareFolder } from '../base/files.js';
import { printable, suggestion } from '../base/text.js';
import { caseKey } from '../case/key.js';
import { DEFAULT_MAX_LEN } from '../case/limits.js';
import { DEFAULT_KNOWN_FILE, type KnownEntry, readKnown } from '../corpus/known.js';
import type { StoredCase } from '../corpus/read.js';
import type { Environment } from '../formats/report-schema.js';
import type { Summary } from '../formats/summary-schema.js';
import { currentEnvironment } from '../report/environment.js';
import type { Census } from '../triage/census.js';
import { checkCases, chooseFunctions, readCorpus } from './inputs.js';
import {
  conditionsNamed,
  DEFAULT_MAX_MEGABYTES,
  DEFAULT_TIME_MS,
  DEFAULT_TIMEOUT_MS,
  type FuzzOptions,
} from './options.js';
import type { FunctionInfo, Tasks } from './protocol.js';
import type { Revision } from './revision.js';
import type { Runner } from './runner.js';
import { Schedule } from './schedule.js';

export interface FunctionPlan {
  readonly info: FunctionInfo;
  readonly corpus: readonly StoredCase[];
  readonly known: readonly KnownEntry[];
  /** Which of its fixed cases the port passed when the known list was written. */
  readonly census: Census | undefined;
  readonly scope: Tasks['scope'][1][number];
  readonly schedule: Schedule;
}

export interface Plan {
  readonly environment: Environment;
  readonly settings: Summary['settings'];
  readonly functions: readonly FunctionPlan[];
  readonly skipped: readonly FunctionInfo[];
  readonly notes: readonly string[];
  readonly untried: Summary['untried'];
}

function digest(parts: readonly (string | Buffer)[]): string {
  return parts
    .reduce((hash, part) => hash.update(part).update('\0'), createHash('sha256'))
    .digest('hex')
    .slice(0, 12);
}

/** Reads and checks all the input, so that a run which starts has nothing left to refuse. */
export async function planRun(options: FuzzOptions, runner: Runner, revision?: Revision): Promise<Plan> {
  const {
    port,
    runs,
    saveCorpus,
    shard = { index: 1, of: 1 },
    maxLen = DEFAULT_MAX_LEN,
    feedback = true,
  } = options;
  if (saveCorpus !== undefined) prepareFolder(saveCorpus);
  const corpus = readCorpus(options);
  const knownFile = options.known ?? (existsSync(DEFAULT_KNOWN_FILE) ? DEFAULT_KNOWN_FILE : undefined);
  const { entries: listed, passed } =
    knownFile === undefined ? { entries: [], passed: new Map() } : readKnown(knownFile);
  const catalog = await runner.catalog();
  const names = catalog.functions.map(({ name }) => name);
  // One list can serve runs on the C library and on a project's own C.
  const known = listed.filter(({ subject }) => names.includes(subject.function));
  const notes = listed.flatMap(({ subject, place }) => {
    const hint = names.includes(subject.function) ? '' : suggestion(subject.function, names);
    return hint
      ? `${place}: the entry is not used, as this run has no ${printable(subject.function)}.${hint}`
      : [];
  });
  if (revision && revision.path === undefined)
    notes.push(`The port did not exist at ${options.since}, so every divergence is new.`);
  const chosen = chooseFunctions(catalog, options.functions, options);
  notes.push(...(await runner.run('warnings', { names: chosen.map(({ name }) => name) })).map(printable));
  // A user's every case is checked. Checking our own for other functions would make V8 compile a slower loop.
  const isUsed = ({ subject }: StoredCase): boolean => chosen.some(({ name }) => name === subject.function);
  await checkCases(runner, [...(options.corpus === undefined ? corpus.filter(isUsed) : corpus), ...known]);

  const runnable = chosen.filter(({ skipped }) => skipped === undefined);
  const scopes = await runner.run('scope', { names: runnable.map(({ name }) => name), maxLen });
  const functions = runnable.map((info, i) => {
    const own = corpus.filter(({ subject }) => subject.function === info.name);
    const accepted = known.filter(({ subject }) => subject.function === info.name);
    const census = passed.get(info.name);
    const schedule = new Schedule({
      hasCorpus: own.length + accepted.length > 0 || census !== undefined,
      scopeSize: scopes[i].reduce((sum, { size }) => sum + size, 0),
      runs: runs ?? Infinity,
      feedback,
      // Each function starts with another shard, so that short runs are spread too.
      isOurs: (turn) => (turn + i) % shard.of === shard.index - 1,
    });
    return { info, corpus: own, known: accepted, census, scope: scopes[i], schedule };
  });

  const settings = {
    port,
    contracts: options.contracts,
    baseline: options.baseline,
    since: options.since,
    libc: options.libc,
    allow: options.allow?.length ? [...options.allow] : undefined,
    stress: options.stress?.length ? conditionsNamed(options.stress) : undefined,
    runs,
    time: runs === undefined ? (options.timeMs ?? DEFAULT_TIME_MS) / 1000 : undefined,
    maxLen,
    timeout: (options.timeoutMs ?? DEFAULT_TIMEOUT_MS) / 1000,
    corpus: options.corpus,
    feedback,
    maxMemory: options.maxMegabytes ?? DEFAULT_MAX_MEGABYTES,
    known: knownFile,
    saveCorpus,
    digests: {
      port: digest(
        [port, options.contracts].flatMap((file) => (file === undefined ? [] : readFileSync(file))),
      ),
      corpus: digest(corpus.map(({ subject }) => caseKey(subject))),
      known: digest(known.map(({ signature }) => signature)),
      baseline:
        revision?.commit ??
        (options.baseline === undefined ? undefined : digest([readFileSync(options.baseline)])),
    },
  };
  return {
    environment: currentEnvironment(catalog),
    settings,
    functions,
    skipped: chosen.filter(({ skipped }) => skipped !== undefined),
    notes,
    untried: Object.keys(catalog.untried).length > 0 ? catalog.untried : undefined,
  };
}

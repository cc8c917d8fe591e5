import { createHash, randomInt } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { UsageError } from '../base/errors.js';
import { prepareFolder } from '../base/files.js';
import { groupBy, unlessEmpty } from '../base/groups.js';
import { printable, suggestion } from '../base/text.js';
import { caseKey } from '../case/key.js';
import { DEFAULT_MAX_LEN } from '../case/limits.js';
import { select } from '../contract/selection.js';
import { DEFAULT_KNOWN_FILE, type KnownEntry, readKnown } from '../corpus/known.js';
import type { StoredCase } from '../corpus/read.js';
import type { Offer, PassedAll } from '../formats/known-schema.js';
import type { PassRecord } from '../formats/pass-record.js';
import type { Summary } from '../formats/summary-schema.js';
import { offersOf, portKey } from '../gate/offers.js';
import type { Revision } from '../load/revision.js';
import type { RunFacts } from '../report/drafts.js';
import { currentEnvironment } from '../report/environment.js';
import type { FoundCause } from '../report/found-cause.js';
import type { FunctionInfo } from '../worker/catalog.js';
import type { ScopeFacts } from '../worker/fixed-cases.js';
import { checkCases, chooseFunctions, readCorpus } from './inputs.js';
import { lossCauses } from './losses.js';
import {
  conditionsNamed,
  DEFAULT_MAX_MEGABYTES,
  DEFAULT_TIME_MS,
  DEFAULT_TIMEOUT_MS,
  type FuzzOptions,
} from './options.js';
import type { Runner } from './runner.js';
import { Schedule } from './schedule.js';

export interface RunContext extends RunFacts {
  readonly options: FuzzOptions;
}

export interface FunctionPlan {
  readonly info: FunctionInfo;
  readonly corpus: readonly StoredCase[];
  readonly known: readonly KnownEntry[];
  /** Which of its fixed cases the port passed when the known list was written. */
  readonly passRecord: PassRecord | undefined;
  /** In place of that, where it passed every case of the accepted run. */
  readonly passedAll: PassedAll | undefined;
  /** What the baseline or the accepted run had, and the port has not. It is `missing` if that is all of it. */
  readonly losses: readonly FoundCause[];
  readonly missing: boolean;
  readonly scope: readonly ScopeFacts[];
  readonly schedule: Schedule;
}

export interface Plan {
  /** What the run's summary has before its first case. */
  readonly summary: Omit<Summary, 'complete' | 'cases' | 'reports' | 'seconds' | 'functions'> & {
    notes: string[];
  };
  readonly functions: readonly FunctionPlan[];
}

function digest(parts: readonly (string | Buffer)[]): string {
  return parts
    .reduce((hash, part) => hash.update(part).update('\0'), createHash('sha256'))
    .digest('hex')
    .slice(0, 12);
}

/** One list can serve runs on the C library and on a project's own C, so an entry for another function is only noted. */
function unusedEntries(entries: readonly KnownEntry[], names: readonly string[]): string[] {
  const unused = entries.filter(({ subject }) => !names.includes(subject.function));
  return Array.from(
    groupBy(unused, ({ subject }) => subject.function),
    ([name, [{ place }]]) => {
      const hint = suggestion(name, names);
      if (names.some((other) => other.toLowerCase() === name.toLowerCase()))
        throw new UsageError(`${place}: unknown function "${printable(name)}".${hint}`);
      return `${place}: the entry is not used, as this run has no ${printable(name)}.${hint}`;
    },
  );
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
  const list = knownFile === undefined ? undefined : readKnown(knownFile);
  const catalog = await runner.catalog();
  const names = catalog.functions.map(({ name }) => name);
  const known = list?.entries.filter(({ subject }) => names.includes(subject.function)) ?? [];
  const notes = unusedEntries(list?.entries ?? [], names);
  if (revision && revision.path === undefined)
    notes.push(`The port did not exist at ${options.since}, so every divergence is new.`);
  const chosen = chooseFunctions(catalog, options.functions, options);
  notes.push(...(await runner.run('warnings', { names: chosen.map(({ name }) => name) })).map(printable));
  // A user's every case is checked. Checking our own for other functions would make V8 compile a slower loop.
  const isUsed = ({ subject }: StoredCase): boolean => chosen.some(({ name }) => name === subject.function);
  await checkCases(runner, [...(options.corpus === undefined ? corpus.filter(isUsed) : corpus), ...known]);

  const exported = new Set(catalog.functions.filter((info) => info.exported).map(({ name }) => name));
  const offers =
    list && knownFile !== undefined && port !== undefined
      ? offersOf(list.ports, list.functions, portKey(knownFile, port), (name) => exported.has(name))
      : new Map<string, Offer>();
  const named = select(catalog.functions, options.functions);
  const losses = await lossCauses(runner, named, offers);
  const runnable = chosen.filter(({ skipped }) => skipped === undefined);
  const gone = named.filter(({ name, lacking }) => lacking && losses.has(name));
  const scopes = await runner.run('scope', { names: runnable.map(({ name }) => name), maxLen });
  const corpusDigest = digest(corpus.map(({ subject }) => caseKey(subject)));
  const functions = [...runnable, ...gone].map((info, i): FunctionPlan => {
    const { name, lacking: missing } = info;
    const own = corpus.filter(({ subject }) => subject.function === name);
    const accepted = known.filter(({ subject }) => subject.function === name);
    const passRecord = list?.passed.get(name);
    const scope = scopes.at(i) ?? [];
    const schedule = new Schedule({
      hasCorpus: !missing && (own.length + accepted.length > 0 || passRecord !== undefined),
      scopeSize: scope.reduce((sum, { size }) => sum + size, 0),
      runs: missing ? 0 : (runs ?? Infinity),
      feedback,
      // Each function starts with another shard, so that short runs are spread too.
      isOurs: (turn) => (turn + i) % shard.of === shard.index - 1,
    });
    const { passedAll: then } = offers.get(name) ?? {};
    const passedAll = then && { ...then, corpus: then.corpus === corpusDigest ? corpusDigest : undefined };
    const lost = losses.get(name) ?? [];
    return {
      info,
      corpus: own,
      known: accepted,
      passRecord,
      passedAll,
      losses: lost,
      missing,
      scope,
      schedule,
    };
  });

  const settings = {
    port,
    contracts: options.contracts,
    baseline: options.baseline,
    since: options.since,
    libc: options.libc,
    allow: unlessEmpty([...(options.allow ?? [])]),
    stress: unlessEmpty(conditionsNamed(options.stress)),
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
      corpus: corpusDigest,
      known: digest(known.map(({ signature }) => signature)),
      baseline:
        revision?.commit ??
        (options.baseline === undefined ? undefined : digest([readFileSync(options.baseline)])),
    },
  };
  const skipped = chosen.flatMap(({ name, skipped }) => (skipped === undefined ? [] : [[name, skipped]]));
  const notNamed = unlessEmpty([...exported].filter((name) => !chosen.some((info) => info.name === name)));
  const noContract = unlessEmpty([...catalog.otherExports]);
  const summary = {
    version: 1 as const,
    seed: options.seed ?? randomInt(2 ** 32),
    shard: options.shard,
    settings,
    environment: currentEnvironment(catalog),
    untried: unlessEmpty(catalog.untried),
    notes,
    skipped: unlessEmpty(Object.fromEntries(skipped)),
    leftOut: (notNamed ?? noContract) && { notNamed, noContract },
  };
  return { summary, functions };
}

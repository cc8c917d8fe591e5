import { HarnessError, UsageError } from '../base/errors.js';
import { cached } from '../base/lazy.js';
import { printable } from '../base/text.js';
import { checkCases, entryOf, notExported, orderOf, readCorpus, requirePort } from '../campaign/inputs.js';
import { stillMissing } from '../campaign/losses.js';
import type { GenerationOptions, PortOptions } from '../campaign/options.js';
import { withRunners } from '../campaign/pool.js';
import type { Runner } from '../campaign/runner.js';
import { DEFAULT_MAX_LEN } from '../case/limits.js';
import { unknownFunction } from '../contract/selection.js';
import type { StoredCase } from '../corpus/read.js';
import type { Environment } from '../formats/report-schema.js';
import { unitUpTo } from '../generate/units.js';
import { currentEnvironment } from '../report/environment.js';
import type { Finding } from '../report/finding.js';
import { minimizeCase } from './minimize.js';

interface Replayed {
  readonly stored: StoredCase;
  /** Why it could not be run. */
  readonly skipped?: string;
  readonly finding?: Finding;
}

function warningsAbout({ report, file }: StoredCase, here: Environment): string[] {
  if (!report) return [];
  const { glibc, glibcBuild = here.glibcBuild, arch } = report.environment;
  const [then, now] = glibc === here.glibc ? [glibcBuild, here.glibcBuild] : [`glibc ${glibc}`, here.glibc];
  const warnings = [
    then !== now &&
      `it was found with ${then}, and this run has ${now}, so the result may differ. To replay it on that library, unpack it and name the folder with --libc.`,
    arch !== here.arch &&
      `it was found with arch ${arch}, and this machine has ${here.arch}, so the result may differ.`,
    report.history?.reproduced === false &&
      'it depends on earlier cases that it does not hold, so a pass proves nothing. Repeat its run.',
  ];
  return warnings.filter(Boolean).map((warning) => printable(`${file}: ${warning}`));
}

/** Runs each checked case once. A report gets a fresh copy of the port, as it did when it was confirmed. */
async function replayCases(
  runner: Runner,
  all: readonly StoredCase[],
  options: PortOptions,
): Promise<Replayed[]> {
  const functions = new Map((await runner.catalog()).functions.map((info) => [info.name, info]));
  const results = new Map<StoredCase, Replayed>();
  const batches = new Map<unknown, StoredCase[]>();
  for (const stored of all) {
    const missing = stored.report?.kind === 'missing' && (await stillMissing(runner, stored.report));
    if (missing) {
      results.set(stored, { stored, finding: missing.finding });
      continue;
    }
    const info = functions.get(stored.subject.function);
    const skipped = info?.exported ? info.skipped : 'the port does not export it';
    if (stored.report && !info?.exported && all.length === 1)
      throw notExported(options, `${stored.subject.function}, which ${printable(stored.file)} is about`);
    results.set(stored, { stored, skipped });
    const key = stored.report ? stored : stored.subject.function;
    if (skipped === undefined) cached(batches, key, () => []).push(stored);
  }
  for (const batch of batches.values()) {
    const findings = await runner.run('replay', {
      entries: batch.map(entryOf),
      fresh: batch[0].report !== undefined,
    });
    for (const [i, { finding, declined }] of findings.entries()) {
      const skipped = declined && `the port declines it (${declined})`;
      results.set(batch[i], { stored: batch[i], finding, skipped });
    }
  }
  return [...results.values()];
}

/** `read` is called while the worker starts. */
export function replayStored(
  read: () => StoredCase[],
  options: PortOptions,
): Promise<{ results: Replayed[]; warnings: string[] }> {
  return withRunners(options, { jobs: 1 }, async ([runner]) => {
    const all = read();
    for (const stored of all) requirePort(stored, options);
    await checkCases(runner, all);
    const here = currentEnvironment(await runner.catalog());
    return {
      results: await replayCases(runner, all, options),
      warnings: all.flatMap((stored) => warningsAbout(stored, here)),
    };
  });
}

/** Gives the call as it was generated, and the finding as it is once minimized. */
export function replaySeed(
  name: string,
  seed: number,
  index: number,
  options: GenerationOptions,
): Promise<{ call: string; finding?: Finding }> {
  return withRunners(options, { jobs: 1 }, async ([runner]) => {
    const { functions } = await runner.catalog();
    const info = functions.find((other) => other.name === name);
    const names = functions.map((other) => other.name);
    if (!info) throw new UsageError(unknownFunction(name, names));
    if (!info.exported) throw notExported(options, name);
    if (info.skipped !== undefined) throw new HarnessError(`${name} cannot be run: ${info.skipped}.`);
    const corpus = readCorpus(options);
    await checkCases(runner, corpus);

    const own = corpus.filter(({ subject }) => subject.function === name);
    const { maxLen = DEFAULT_MAX_LEN, feedback = true } = options;
    const order = orderOf(name, seed, maxLen, unitUpTo(index, feedback), own);
    const { subject, call } = await runner.run('generate', order);
    const [{ finding, declined }] = await runner.run('replay', { entries: [{ subject }], fresh: false });
    if (declined !== undefined)
      throw new HarnessError(`No case was compared: the port declines ${call} (${declined}).`);
    const minimized = finding && (await minimizeCase(runner, { subject }, finding, maxLen, order));
    return { call, finding: minimized?.finding ?? finding };
  });
}

import { UsageError } from '../base/errors.js';
import { type Case, totalBytes } from '../case/case.js';
import { cover } from '../corpus/cover.js';
import { countBucket } from '../generate/guided/feedback.js';
import { runCase } from './run-case.js';
import type { Workspace } from './workspace.js';

/** Picks a few candidates that add as much coverage of the port to the kept cases as all of them would. */
export async function select(
  workspace: Workspace,
  { name, kept, candidates }: { name: string; kept: readonly Case[]; candidates: readonly Case[] },
): Promise<{ chosen: number[]; diverging: number[] }> {
  const instrumented = await workspace.instrumented();
  if (typeof instrumented === 'string')
    throw new UsageError(
      `The port cannot be instrumented, so what a case reaches is not known: ${instrumented}.`,
    );
  const { probe } = instrumented;
  const judge = workspace.judgeOf(name, await instrumented.instantiate());
  // A feature is a site in the port, with about how often the case reached it.
  const trace = async (subject: Case): Promise<{ features: number[]; diverges: boolean }> => {
    // The first run may fill a cache in the port, and so reach code that has nothing to do with the case.
    await runCase(workspace, judge, subject);
    probe.clear();
    const diverges = (await runCase(workspace, judge, subject))?.divergence !== undefined;
    const features = Array.from(
      probe.reached.subarray(0, probe.reachedCount),
      (site) => 32 * site + countBucket(probe.counts[site]),
    );
    probe.clear();
    return { features, diverges };
  };
  const given = [];
  for (const subject of kept) given.push(...(await trace(subject)).features);
  const traced = [];
  for (const [item, subject] of candidates.entries())
    traced.push({ item, bytes: totalBytes(subject), ...(await trace(subject)) });
  return {
    chosen: cover(
      traced.filter(({ diverges }) => !diverges),
      given,
    ).sort((a, b) => a - b),
    diverging: traced.filter(({ diverges }) => diverges).map(({ item }) => item),
  };
}

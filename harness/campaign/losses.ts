// Findings about what the port had and no longer has. No case need run for them.
import type { Offer } from '../formats/known-schema.js';
import type { Report } from '../formats/report-schema.js';
import { lossesOf } from '../gate/offers.js';
import type { FoundCause } from '../report/found-cause.js';
import type { FunctionInfo } from '../worker/catalog.js';
import type { Runner } from './runner.js';

/** By function: what it has lost since the baseline, or since the accepted run, whose `offers` these are. */
export async function lossCauses(
  runner: Runner,
  functions: readonly FunctionInfo[],
  offers: ReadonlyMap<string, Offer>,
): Promise<Map<string, FoundCause[]>> {
  const causes = new Map<string, FoundCause[]>();
  for (const { name, lacking, skipped, omissions, baselineOmissions } of functions) {
    const offer = offers.get(name);
    // A function that this machine has no oracle for is no loss of the port's.
    if ((!offer && !baselineOmissions) || (skipped !== undefined && !lacking)) continue;
    const then = baselineOmissions ?? (offer?.compared === undefined ? undefined : (offer.notCompared ?? []));
    for (const loss of lossesOf(name, then, lacking ? undefined : omissions))
      causes.set(name, [...(causes.get(name) ?? []), await runner.run('missing', loss)]);
  }
  return causes;
}

/** The finding of a report that something is missing, unless the port has it again. */
export async function stillMissing(
  runner: Runner,
  { function: name, trigger }: Report,
): Promise<FoundCause | undefined> {
  const info = (await runner.catalog()).functions.find((other) => other.name === name);
  const result = trigger?.traits.at(0);
  if (info?.lacking) return runner.run('missing', { name });
  return result !== undefined && info?.omissions.includes(result)
    ? runner.run('missing', { name, result })
    : undefined;
}

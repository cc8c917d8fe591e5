import type { Draft } from '../formats/filed.js';
import type { Environment } from '../formats/report-schema.js';
import { encodeTrigger, signatureOf } from '../formats/trigger.js';
import { worseTrigger } from '../gate/worse.js';
import { statefulTrigger } from '../triage/confirm.js';
import { describe } from './build.js';
import { unreproduced } from './finding.js';
import type { FoundCause } from './found-cause.js';

/** What all the reports of a run have in common. */
export interface RunFacts {
  readonly seed: number;
  readonly maxLen: number;
  readonly environment: Environment;
  readonly port: string | undefined;
  readonly contracts: string | undefined;
  /** What a replay from the seed needs, each after a space. */
  readonly flags: string;
}

/** Where a task's cases came from: the index of a unit's first case, or the places of the corpus's cases. */
export type CaseOrigin = { readonly unit: { readonly start: number } } | readonly string[];

/** A share is of the compared cases. Those that fail in these ways are not run, or not compared. */
const UNCOUNTED: readonly Draft['kind'][] = ['hang', 'crash', 'declined', 'missing'];

/** The part of a report that is about its case. */
export function caseDraft({
  finding,
  trigger: own,
  worse,
  steps,
  exhausted,
  explanation,
  definition,
}: FoundCause): Omit<Draft, 'origin' | 'environment'> {
  const trigger = worse ? worseTrigger(own, worse) : own;
  return {
    version: 1,
    ...describe(finding),
    signature: signatureOf(finding.subject.function, trigger),
    status: trigger.mark,
    explanation,
    prototype: finding.prototype,
    c: finding.c,
    source: definition,
    minimization: { steps, budgetExhausted: exhausted },
    trigger: encodeTrigger(trigger),
  };
}

export function draftReport(
  confirmed: FoundCause,
  source: CaseOrigin,
  { seed, maxLen, environment, port, contracts, flags }: RunFacts,
): Draft {
  const { finding, position, cases, examples } = confirmed;
  const index = 'unit' in source && position !== undefined ? source.unit.start + position : null;
  return {
    ...caseDraft(confirmed),
    share: UNCOUNTED.includes(finding.kind) ? undefined : { cases, of: 0 },
    examples: [...examples],
    origin: {
      seed,
      index,
      maxLen,
      corpusCase: 'unit' in source || position === undefined ? undefined : source[position],
      port,
      contracts,
      command:
        index === null
          ? undefined
          : `libcdiff replay ${finding.subject.function} --seed ${seed} --index ${index}${flags}`,
    },
    environment: { ...environment, oracle: finding.library },
  };
}

export function asUnreproduced(cause: FoundCause): FoundCause {
  return {
    ...cause,
    exhausted: false,
    trigger: statefulTrigger(cause.trigger),
    finding: unreproduced(cause.finding),
  };
}

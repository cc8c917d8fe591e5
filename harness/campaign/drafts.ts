import type { Environment } from '../formats/report-schema.js';
import { worseTrigger } from '../gate/worse.js';
import { describe } from '../report/build.js';
import { unreproduced } from '../report/finding.js';
import type { Draft } from '../report/folder.js';
import { statefulTrigger } from '../triage/confirm.js';
import { signatureOf } from '../triage/profile.js';
import { type FuzzOptions, generationFlags } from './options.js';
import type { Confirmed, Lead, UnitOrder } from './protocol.js';

/** What all the reports of a run have in common. */
export interface RunContext {
  readonly options: FuzzOptions;
  readonly seed: number;
  readonly maxLen: number;
  readonly environment: Environment;
}

/** Where a lead came from: a unit, or the places of the corpus's cases. */
export type Source = UnitOrder | readonly string[];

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
}: Confirmed): Omit<Draft, 'origin' | 'environment'> {
  const trigger = worse ? worseTrigger(own, worse) : own;
  const { mark, sort, head, symptoms, traits, branch } = trigger;
  return {
    version: 1,
    ...describe(finding),
    signature: signatureOf(finding.subject.function, trigger),
    status: mark,
    explanation,
    prototype: finding.prototype,
    c: finding.c,
    source: definition,
    minimization: { steps, budgetExhausted: exhausted },
    trigger: { sort, symptoms: [...symptoms], traits: [...traits], head, branch, mark },
  };
}

export function draftReport(
  confirmed: Confirmed,
  source: Source,
  { options, seed, maxLen, environment }: RunContext,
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
      port: options.port,
      contracts: options.contracts,
      command:
        index === null
          ? undefined
          : `libcdiff replay ${finding.subject.function} --seed ${seed} --index ${index}${generationFlags(options)}`,
    },
    environment: { ...environment, oracle: finding.library },
  };
}

export function asUnreproduced(lead: Lead): Confirmed {
  return {
    ...lead,
    exhausted: false,
    trigger: statefulTrigger(lead.trigger),
    finding: unreproduced(lead.finding),
  };
}

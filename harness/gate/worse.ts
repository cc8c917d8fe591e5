// Reports that say no more than that the port is worse than when the known list was written. They are needed where a
// failure has the trigger of an accepted cause, so that triage sees nothing new in it.
import { asId } from '../formats/compat/sentences.js';
import type { Report } from '../formats/report-schema.js';
import { type Harm, HARMS, harmsFrom } from '../triage/harm.js';
import type { Profile } from '../triage/profile.js';

/** A case that passed now fails, or one that failed now does a harm that it did not. */
export type Worse = 'passed' | Harm;

const sortOf = (worse: Worse): string => (worse === 'passed' ? 'passed before' : `new ${worse}`);

export function worseTrigger(profile: Profile, worse: Worse): Profile {
  const id = sortOf(worse);
  return { ...profile, sort: id, symptoms: [], traits: [{ id }], branch: undefined };
}

export function worseIn({ trigger }: Pick<Report, 'trigger'>): Worse | undefined {
  return trigger && (['passed', ...HARMS] as const).find((worse) => sortOf(worse) === asId(trigger.sort));
}

type Shown = Pick<Report, 'trigger' | 'kind' | 'port' | 'atFault'>;

export function harmsIn({ kind, port, atFault }: Shown): readonly Harm[] {
  return atFault ? [] : harmsFrom(port.stray !== undefined, port.failure === undefined ? undefined : kind);
}

/** Of one function's new reports, in a fixed order: those that only say what another one shows. */
export function needless<Item extends Shown>(fresh: readonly Item[]): Item[] {
  const rank = (report: Item): number => [undefined, ...HARMS, 'passed'].indexOf(worseIn(report));
  const kept: Item[] = [];
  return fresh
    .toSorted((a, b) => rank(a) - rank(b))
    .filter((report) => {
      const worse = worseIn(report);
      const isShown = worse && kept.some((other) => worse === 'passed' || harmsIn(other).includes(worse));
      if (!isShown) kept.push(report);
      return isShown;
    });
}

// Reports that say no more than that the port is worse than when the known list was written. They are needed where a
// failure has the trigger of an accepted cause, so that triage sees nothing new in it.
import type { Report } from '../formats/report-schema.js';
import { type Harm, HARMS, harmsFrom } from '../triage/harm.js';
import type { Profile } from '../triage/profile.js';

/** A case that passed now fails, or one that failed now does a harm that it did not. */
export type Worse = 'passed' | Harm;

/** These words are in signatures, and so in known lists. */
const SORTS: Readonly<Record<Worse, string>> = {
  passed: 'passed when the known list was written',
  'stray-write': 'a stray write that the known list does not accept',
  'heap-misuse': 'a misuse of the heap that the known list does not accept',
  throw: 'a throw that the known list does not accept',
};

export function worseTrigger(profile: Profile, worse: Worse): Profile {
  return { ...profile, sort: SORTS[worse], symptoms: [], traits: [SORTS[worse]], branch: undefined };
}

export function worseIn({ trigger }: Pick<Report, 'trigger'>): Worse | undefined {
  return (['passed', ...HARMS] as const).find((worse) => SORTS[worse] === trigger?.sort);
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

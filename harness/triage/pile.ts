import { totalBytes } from '../case/case.js';
import type { Expectation } from '../case/outcome.js';
import { MARKS } from './baseline.js';
import { isLength, isSameSort, isWithin, keyOf, meets, type Profile } from './profile.js';
import type { Specimen } from './trial.js';

/** A failing case as a run met it. It stands for all of the run's cases with its profile and about its size. */
export interface Suspect extends Specimen {
  /** Its place in its unit, or among the corpus's cases. */
  readonly position: number;
  /** The answer in the case file, when the port was held to that. */
  readonly expectation?: Expectation;
}

/** How well the triggers found so far account for a case. */
export const enum Fit {
  None,
  /** It has a trigger's traits, but goes wrong in another shape. */
  Traits,
  Whole,
}

export function fitOf(profile: Profile, triggers: readonly Profile[]): Fit {
  let best = Fit.None;
  for (const trigger of triggers) {
    if (!isSameSort(trigger, profile) || !isWithin(trigger.traits, profile.traits)) continue;
    if (isWithin(trigger.symptoms, profile.symptoms)) return Fit.Whole;
    best = Fit.Traits;
  }
  return best;
}

export interface Heap {
  suspect: Suspect;
  bytes: number;
  cases: number;
}

/** For each mark and fit, and for long cases, so that neither inherited failures nor a common cause crowd out a rare one. */
const MAX_HEAPS = 1024;
const MAX_BYTES = 2 << 20;

const plainestFirst = (a: Heap, b: Heap): number =>
  a.suspect.profile.traits.length - b.suspect.profile.traits.length ||
  a.bytes - b.bytes ||
  a.suspect.position - b.suspect.position;

interface Shelf {
  readonly heaps: Map<string, Heap>;
  bytes: number;
}

/** The plainest heaps, and besides them the plainest with each trait in each sort of failure. */
function thinned({ heaps }: Shelf): Shelf {
  const kept: Shelf = { heaps: new Map(), bytes: 0 };
  const seen = new Set<string>();
  for (const [key, heap] of [...heaps].sort(([, a], [, b]) => plainestFirst(a, b))) {
    const { sort, symptoms, traits } = heap.suspect.profile;
    const before = seen.size;
    for (const word of [...symptoms, ...traits]) seen.add(`${sort} ${word}`);
    const isRare = seen.size > before;
    if (isRare || (kept.heaps.size < MAX_HEAPS && kept.bytes < MAX_BYTES)) kept.heaps.set(key, heap);
    if (!isRare && kept.heaps.has(key)) kept.bytes += heap.bytes;
  }
  return kept;
}

/** The plainest of some failing cases, and how many of them all meet each of the given triggers. */
export class Pile {
  /** By group of triggers: the cases that meet one, and the first of them. */
  readonly met: { cases: number; first?: Suspect }[];
  private readonly triggers: readonly Profile[];
  private readonly shelves = new Map<number, Shelf>();

  constructor(private readonly groups: readonly (readonly Profile[])[] = []) {
    this.triggers = groups.flat();
    this.met = groups.map(() => ({ cases: 0 }));
  }

  /** A case that is `apart` is kept for itself: it is from the corpus, or was the first to run some of the port. */
  add(suspect: Suspect, apart = false): Fit {
    const { profile, position, verdict } = suspect;
    const fit = fitOf(profile, this.triggers);
    for (const [index, group] of fit === Fit.Whole ? this.groups.entries() : []) {
      if (!group.some((trigger) => meets(profile, trigger))) continue;
      this.met[index].cases++;
      this.met[index].first ??= suspect;
    }
    const place = 6 * MARKS.indexOf(profile.mark) + 2 * fit + Number(profile.traits.some(isLength));
    const shelf = this.shelves.get(place) ?? { heaps: new Map<string, Heap>(), bytes: 0 };
    this.shelves.set(place, shelf);
    const bytes = totalBytes(verdict.subject);
    // Plain cases differ in nothing but their size, and each size may meet another cause.
    const key = apart
      ? String(position)
      : `${keyOf(profile)}|${profile.traits.length < 3 ? Math.min(bytes, 48) : ''}`;
    const heap = shelf.heaps.get(key);
    if (heap) heap.cases++;
    if (heap && bytes < heap.bytes) Object.assign(heap, { suspect, bytes });
    if (heap) return fit;
    shelf.heaps.set(key, { suspect, bytes, cases: 1 });
    shelf.bytes += bytes;
    if (shelf.heaps.size > 2 * MAX_HEAPS || shelf.bytes > 2 * MAX_BYTES + bytes)
      this.shelves.set(place, thinned(shelf));
    return fit;
  }

  /** The plainest first. */
  get heaps(): Heap[] {
    return [...this.shelves.values()].flatMap(({ heaps }) => [...heaps.values()]).sort(plainestFirst);
  }
}

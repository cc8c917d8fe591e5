import { totalBytes } from '../case/case.js';
import type { Expectation } from '../case/outcome.js';
import { MARKS } from './baseline.js';
import { hasLength, isSameSort, isWithin, keyOf, meets, type Profile } from './profile.js';
import type { FailingCase } from './trial.js';

/** A failing case as a run met it. It stands for all of the run's cases with its profile and about its size. */
export interface FoundCase extends FailingCase {
  /** Its place in its unit, or among the corpus's cases. */
  readonly position?: number;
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

export interface Bucket {
  foundCase: FoundCase;
  bytes: number;
  cases: number;
}

/**
 * These limits hold for each partition. Cases are partitioned by their mark, their fit and whether they are long, so
 * that neither inherited failures nor a common cause can crowd out a rare one.
 */
const MAX_BUCKETS = 1024;
const MAX_BYTES = 2 << 20;

const plainestFirst = (a: Bucket, b: Bucket): number =>
  a.foundCase.profile.traits.length - b.foundCase.profile.traits.length ||
  a.bytes - b.bytes ||
  (a.foundCase.position ?? 0) - (b.foundCase.position ?? 0);

interface Partition {
  readonly buckets: Map<string, Bucket>;
  bytes: number;
}

/** Frees memory. It keeps the plainest buckets, and also the plainest with each trait, so that no rare cause is lost. */
function thinned({ buckets }: Partition): Partition {
  const kept: Partition = { buckets: new Map(), bytes: 0 };
  const seen = new Set<string>();
  for (const [key, bucket] of [...buckets].sort(([, a], [, b]) => plainestFirst(a, b))) {
    const { sort, symptoms, traits } = bucket.foundCase.profile;
    const before = seen.size;
    for (const { id } of [...symptoms, ...traits]) seen.add(`${sort} ${id}`);
    const isRare = seen.size > before;
    if (isRare || (kept.buckets.size < MAX_BUCKETS && kept.bytes < MAX_BYTES)) kept.buckets.set(key, bucket);
    if (!isRare && kept.buckets.has(key)) kept.bytes += bucket.bytes;
  }
  return kept;
}

/**
 * The failing cases of a task. There may be millions, so alike ones share a bucket, which keeps only its smallest case.
 * It also counts the cases that meet each of the given triggers.
 */
export class Buckets {
  /** By group of triggers: the cases that meet one, and the first of them. */
  readonly met: { cases: number; first?: FoundCase }[];
  private readonly triggers: readonly Profile[];
  private readonly partitions = new Map<number, Partition>();

  constructor(private readonly groups: readonly (readonly Profile[])[] = []) {
    this.triggers = groups.flat();
    this.met = groups.map(() => ({ cases: 0 }));
  }

  /** A case that is `apart` is kept for itself: it is from the corpus, or was the first to run some of the port. */
  add(foundCase: FoundCase, apart = false): Fit {
    const { profile, position, verdict } = foundCase;
    const fit = fitOf(profile, this.triggers);
    for (const [index, group] of fit === Fit.Whole ? this.groups.entries() : []) {
      if (!group.some((trigger) => meets(profile, trigger))) continue;
      this.met[index].cases++;
      this.met[index].first ??= foundCase;
    }
    const place = 6 * MARKS.indexOf(profile.mark) + 2 * fit + Number(hasLength(profile.traits));
    const partition = this.partitions.get(place) ?? { buckets: new Map<string, Bucket>(), bytes: 0 };
    this.partitions.set(place, partition);
    const bytes = totalBytes(verdict.subject);
    // Plain cases differ in nothing but their size, and each size may meet another cause.
    const key = apart
      ? String(position)
      : `${keyOf(profile)}|${profile.traits.length < 3 ? Math.min(bytes, 48) : ''}`;
    const bucket = partition.buckets.get(key);
    if (bucket) bucket.cases++;
    if (bucket && bytes < bucket.bytes) Object.assign(bucket, { foundCase, bytes });
    if (bucket) return fit;
    partition.buckets.set(key, { foundCase, bytes, cases: 1 });
    partition.bytes += bytes;
    if (partition.buckets.size > 2 * MAX_BUCKETS || partition.bytes > 2 * MAX_BYTES + bytes)
      this.partitions.set(place, thinned(partition));
    return fit;
  }

  /** The plainest first. */
  get buckets(): Bucket[] {
    return [...this.partitions.values()].flatMap(({ buckets }) => [...buckets.values()]).sort(plainestFirst);
  }
}

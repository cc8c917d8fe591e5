/** What a case reaches, as numbers that mean the same for all the cases of one function. */
interface Reaching<Item> {
  readonly item: Item;
  readonly features: readonly number[];
  readonly bytes: number;
}

/**
 * A small set of candidates that reaches all that they reach together, beyond `given`. The least such set is too
 * costly to find, so this takes the widest first and then drops any that the others make needless.
 */
export function cover<Item>(candidates: readonly Reaching<Item>[], given: Iterable<number>): Item[] {
  const free = new Set(given);
  const reached = new Map<number, number>();
  const gain = ({ features }: Reaching<Item>): number =>
    features.filter((feature) => !free.has(feature) && !reached.has(feature)).length;
  const chosen: Reaching<Item>[] = [];
  let open = candidates.toSorted((a, b) => a.bytes - b.bytes);
  while ((open = open.filter((candidate) => gain(candidate) > 0)).length > 0) {
    const gains = open.map(gain);
    const best = open[gains.indexOf(gains.reduce((most, own) => Math.max(most, own)))];
    chosen.push(best);
    for (const feature of best.features) reached.set(feature, (reached.get(feature) ?? 0) + 1);
  }
  const needed = chosen.filter(({ features }) => {
    if (features.some((feature) => !free.has(feature) && reached.get(feature) === 1)) return true;
    for (const feature of features) reached.set(feature, (reached.get(feature) ?? 0) - 1);
    return false;
  });
  return needed.map(({ item }) => item);
}

export type Counts = Record<string, number>;

export function addCounts(total: Counts, more: Readonly<Counts> = {}): Counts {
  for (const [key, amount] of Object.entries(more))
    total[key] = (Object.hasOwn(total, key) ? total[key] : 0) + amount;
  return total;
}

/** In an order that does not depend on which was counted first. Undefined when there are none. */
export function sortedCounts(counts: Readonly<Counts> = {}): Counts | undefined {
  const keys = Object.keys(counts).sort();
  return keys.length > 0 ? Object.fromEntries(keys.map((key) => [key, counts[key]])) : undefined;
}

export function sumOf(counts: Readonly<Counts> = {}): number {
  return Object.values(counts).reduce((sum, amount) => sum + amount, 0);
}

/** The groups, and the items in each, keep their order. */
export function groupBy<T>(items: readonly T[], keyOf: (item: T) => string): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const group = groups.get(keyOf(item));
    if (group) group.push(item);
    else groups.set(keyOf(item), [item]);
  }
  return groups;
}

/** `flatMap` for a hot path: V8's own takes some ten times as long. */
export function gather<Item, Result>(
  items: readonly Item[],
  each: (item: Item, index: number) => readonly Result[] | undefined,
): Result[] {
  const all: Result[] = [];
  for (let i = 0; i < items.length; i++) {
    const own = each(items[i], i);
    if (own) for (let n = 0; n < own.length; n++) all.push(own[n]);
  }
  return all;
}

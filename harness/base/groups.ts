import { cached } from './lazy.js';

/** The groups, and the items in each, keep their order. */
export function groupBy<Item, Key>(items: readonly Item[], keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) cached(groups, keyOf(item), () => []).push(item);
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

/** Files leave out a list or a mapping that is empty. */
export const unlessEmpty = <Items extends object>(items: Items | undefined): Items | undefined =>
  items && Object.keys(items).length > 0 ? items : undefined;

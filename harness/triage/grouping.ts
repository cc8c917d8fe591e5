import { covers, isSameSort, isWithin, keyOf, type Profile, tellingTraits } from './profile.js';

/** Two causes at once can go wrong in a shape that neither has. */
function isMixture(profile: Profile, plainer: readonly Profile[]): boolean {
  const own = tellingTraits(profile);
  const parts = plainer
    .filter((other) => isSameSort(other, profile))
    .map(tellingTraits)
    .filter((traits) => traits.length > 0 && traits.length < own.length && isWithin(traits, own));
  const covered = new Set(parts.flat());
  return own.every((trait) => covered.has(trait)) && parts.length > 1;
}

/**
 * Units and shards each find triggers by themselves. Those that hold a plainer one are forms of its cause.
 * Returns the others, each with its forms. The order of the items does not matter.
 */
export function groupCauses<Item extends { readonly trigger: Profile; readonly exhausted: boolean }>(
  items: readonly Item[],
): Map<Item, Item[]> {
  const size = ({ trigger }: Item): number =>
    1000 * tellingTraits(trigger).length + trigger.traits.length + trigger.symptoms.length;
  const groups = new Map<Item, Item[]>();
  for (const item of items.toSorted(
    (a, b) => size(a) - size(b) || (keyOf(a.trigger) < keyOf(b.trigger) ? -1 : 1),
  )) {
    const roots = [...groups.keys()];
    const owners = roots.filter(({ trigger }) => covers(trigger, item.trigger, item.exhausted));
    if (owners.length > 0) groups.get(owners[0])?.push(item);
    if (
      owners.length === 0 &&
      !isMixture(
        item.trigger,
        roots.map(({ trigger }) => trigger),
      )
    )
      groups.set(item, []);
  }
  return groups;
}

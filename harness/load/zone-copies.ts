// A port may note its time zone as it loads, or at its first call, and be right in any process that stays in one zone.
// So a copy of a port only ever sees the zone that it was loaded in: it is loaded in UTC, and has a twin for each other zone.
import { loadInZone } from '../execute/zone.js';
import type { Exports } from './copy.js';

interface Twins {
  readonly copy: () => Promise<Exports | undefined>;
  /** By zone. Undefined where the port would not load again. */
  readonly loaded: Map<string, Exports | undefined>;
}

const twins = new WeakMap<Exports, Twins>();

/** Notes that `copy` makes the twins of a copy that was loaded in UTC. */
export function allowTwins(exports: Exports, copy: Twins['copy']): void {
  twins.set(exports, { copy, loaded: new Map() });
}

/** Turns a function that copies a port into one whose copies are loaded in UTC and can have twins. */
export function copyingInZones<Made extends Exports | undefined>(
  copy: () => Promise<Made>,
): () => Promise<Made> {
  return async () => {
    const exports = await loadInZone(undefined, copy);
    if (exports) allowTwins(exports, copy);
    return exports;
  };
}

/** Loading cannot happen in the middle of a case, so this is called before any case in these zones is run. */
export async function loadTwins(exports: Exports, zones: readonly (string | undefined)[]): Promise<void> {
  const own = twins.get(exports);
  for (const zone of zones) {
    if (own && zone !== undefined && !own.loaded.has(zone))
      own.loaded.set(zone, await loadInZone(zone, own.copy).catch(() => undefined));
  }
}

/** The copy for a zone, or undefined if none could be loaded. The bundled ports note nothing, so they need no twins. */
export function twinIn(exports: Exports, zone: string | undefined): Exports | undefined {
  const loaded = twins.get(exports)?.loaded;
  return zone !== undefined && loaded?.has(zone) ? loaded.get(zone) : exports;
}

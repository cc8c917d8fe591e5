// A port may note its time zone as it loads, or at its first call, and be right in any process that stays in one zone.
// So a copy of a port only ever sees the zone that it was loaded in: it is loaded in UTC, and again for each other zone.
import { loadInZone } from '../base/zone.js';
import type { Frame } from '../case/frame.js';
import { decline, type PortFunction } from '../execute/port.js';
import type { Exports } from './copy.js';
import { exportedFunction } from './exports.js';

interface ZoneCopies {
  readonly copy: () => Promise<Exports | undefined>;
  /** By zone. Undefined where the port would not load again. */
  readonly loaded: Map<string, Exports | undefined>;
}

const zoneCopies = new WeakMap<Exports, ZoneCopies>();

/** Notes that `copy` loads again, for another zone, a copy that was loaded in UTC. */
export function allowZoneCopies(exports: Exports, copy: ZoneCopies['copy']): void {
  zoneCopies.set(exports, { copy, loaded: new Map() });
}

/** Turns a function that copies a port into one whose copies are loaded in UTC and can be loaded again for other zones. */
export function copyingInZones<Made extends Exports | undefined>(
  copy: () => Promise<Made>,
): () => Promise<Made> {
  return async () => {
    const exports = await loadInZone(undefined, copy);
    if (exports) allowZoneCopies(exports, copy);
    return exports;
  };
}

/** Loading cannot happen in the middle of a case, so this is called before any case in these zones is run. */
export async function loadZoneCopies(
  exports: Exports,
  zones: readonly (string | undefined)[],
): Promise<void> {
  const own = zoneCopies.get(exports);
  for (const zone of zones) {
    if (own && zone !== undefined && !own.loaded.has(zone))
      own.loaded.set(zone, await loadInZone(zone, own.copy).catch(() => undefined));
  }
}

/** In place of a function of the copy in UTC: calls that of the copy for the case's zone. */
export function inZones(first: PortFunction, exports: Exports, name: string, frame: Frame): PortFunction {
  const loaded = zoneCopies.get(exports)?.loaded;
  // The bundled ports note nothing, so one copy serves every zone.
  if (!loaded) return first;
  let [copy, own]: [Exports | undefined, PortFunction | undefined] = [exports, first];
  const port: PortFunction = (env, ...args) => {
    const zoneCopy = frame.zone !== undefined && loaded.has(frame.zone) ? loaded.get(frame.zone) : exports;
    if (zoneCopy !== copy) [copy, own] = [zoneCopy, zoneCopy && exportedFunction(zoneCopy, name)];
    return (own ?? decline('a time zone, since it cannot be loaded again in one'))(env, ...args);
  };
  return Object.assign(port, first);
}

// The time zone of the process. Node passes `TZ` on to glibc and to `Date`.

/** Reading it back from the environment would be slow. */
let current = '';

/** The keys that `globalThis` had before any port was loaded. */
let builtIn: ReadonlySet<PropertyKey> | undefined;
/** By zone: what was added to `globalThis` while the process was in it. */
const additions = new Map<string, PropertyDescriptorMap>();

/** A port may keep its zone on `globalThis`, which all its copies share. So each zone has its own additions to that. */
function swapGlobals(from: string, to: string): void {
  const keys = Reflect.ownKeys(globalThis);
  builtIn ??= new Set(keys);
  const taken: PropertyDescriptorMap = {};
  for (const key of keys) {
    const added = builtIn.has(key) ? undefined : Object.getOwnPropertyDescriptor(globalThis, key);
    if (added && Reflect.deleteProperty(globalThis, key)) taken[key] = added;
  }
  additions.set(from, taken);
  const given = additions.get(to) ?? {};
  for (const key of Reflect.ownKeys(given)) Reflect.defineProperty(globalThis, key, given[key]);
}

export function enterZone(zone = 'UTC'): void {
  if (zone === current) return;
  swapGlobals(current, zone);
  process.env.TZ = current = zone;
}

/** Loads a copy of a port in a zone. If the port sets `TZ` as it loads, that must not move glibc too. */
export async function loadInZone<Loaded>(
  zone: string | undefined,
  load: () => Promise<Loaded>,
): Promise<Loaded> {
  enterZone(zone);
  try {
    return await load();
  } finally {
    if (process.env.TZ !== current) process.env.TZ = current;
  }
}

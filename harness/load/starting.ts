// What modules that were built for a browser, or for a program of their own, need while they start.
import { readFileSync } from 'node:fs';

/** All that a wasm instance was given and gave, by name. Emscripten's output keeps most of it to itself. */
export type Linked = Record<string, unknown>;

const UNCAUGHT_EVENTS = ['uncaughtException', 'unhandledRejection'] as const;

/** Replaces a member of an object, and returns a function that puts the original back. */
function replace<Owner extends object, Key extends keyof Owner>(
  owner: Owner,
  key: Key,
  by: (original: Owner[Key]) => unknown,
): () => void {
  const original = owner[key];
  const own = (owner[key] = by(original) as Owner[Key]);
  return () => void (owner[key] === own && (owner[key] = original));
}

function fetchingFiles(fetch: typeof globalThis.fetch): typeof globalThis.fetch {
  return async (input, options) => {
    const place = String(input);
    if (!/^(\/|file:)/.test(place)) return fetch(input, options);
    const bytes = readFileSync(place.startsWith('/') ? place : new URL(place));
    return new Response(bytes, { headers: { 'content-type': 'application/wasm' } });
  };
}

/** Notes what an instance of Emscripten's is given. The function that this returns notes what it gives. */
function watch(linked: Linked[], imports: WebAssembly.Imports = {}): <Made>(made: Made) => Made {
  // Optimized output has its imports under "a". Node's own HTTP parser is an instance too, and has neither.
  const given = imports.a ?? (imports.wasi_snapshot_preview1 && imports.env);
  if (!given) return (made) => made;
  const own: Linked = { ...given };
  for (const [name, value] of Object.entries(given)) {
    // Older output hands the high half of a 64-bit result to an import, and exports no way to get it.
    if (typeof value !== 'function' || !`${name} ${value.name}`.includes('setTempRet0')) continue;
    let high = 0;
    given[name] = (half: number) => value((high = half));
    own.getTempRet0 = () => high;
  }
  return (made) => {
    const { instance = made } = made as { instance?: unknown };
    linked.push({ ...own, ...(instance as WebAssembly.Instance).exports });
    return made;
  };
}

/** `load` gets a list that gains an entry for each of Emscripten's instances that is made meanwhile. */
export async function whileStarting<Result>(load: (linked: Linked[]) => Promise<Result>): Promise<Result> {
  const linked: Linked[] = [];
  const watched =
    (make: (source: never, imports?: WebAssembly.Imports, ...more: never[]) => Promise<unknown>) =>
    (source: never, imports?: WebAssembly.Imports, ...more: never[]) => {
      const note = watch(linked, imports);
      return make(source, imports, ...more).then(note);
    };
  const construct: ProxyHandler<typeof WebAssembly.Instance>['construct'] = (Instance, args, to) =>
    watch(linked, args[1])(Reflect.construct(Instance, args, to));

  let fail: (error: unknown) => void = () => undefined;
  const failure = new Promise<never>((_, reject) => (fail = reject));
  for (const event of UNCAUGHT_EVENTS) process.on(event, fail);
  const undo = [
    replace(globalThis, 'fetch', fetchingFiles),
    replace(WebAssembly, 'instantiate', watched),
    replace(WebAssembly, 'instantiateStreaming', watched),
    replace(WebAssembly, 'Instance', (Instance) => new Proxy(Instance, { construct })),
    // Such a listener would end the worker, and keep its copy from being freed.
    replace(
      process,
      'on',
      (on) => (event: string, listener: () => void) =>
        UNCAUGHT_EVENTS.some((own) => own === event) ? process : on.call(process, event, listener),
    ),
  ];
  try {
    return await Promise.race([load(linked), failure]);
  } finally {
    for (const step of undo) step();
    for (const event of UNCAUGHT_EVENTS) process.off(event, fail);
  }
}

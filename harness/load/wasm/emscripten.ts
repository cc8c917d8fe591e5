// A module that Emscripten's JavaScript has started.
import { readFileSync } from 'node:fs';
import type { Ptr } from '../../../ports/types.js';
import { orUndefined } from '../../base/errors.js';
import { cached } from '../../base/lazy.js';
import { MAX_CASE_BYTES } from '../../case/limits.js';
import { HIGH_BASE } from '../../execute/layout.js';
import type { Linked } from '../starting.js';
import {
  asWasmFunction,
  type Callback,
  HIGH_PAGES,
  type Instance,
  OVERRUN,
  PAGE,
  type WasmFunction,
} from './instance.js';

type Members = Record<string, unknown>;

const FIRST_ROOM = 256 << 10;
const READY = 'onRuntimeInitialized';
/** A memory does not tell its limit, but the JavaScript that grows it does. */
const HEAP_MAX =
  /(?:getHeapMax|get_heap_max)(?:\(\)\s*\{|\s*=\s*\(\)\s*=>)\s*(?:\/\/.*\s+)*(?:return )?(\d{9,})/;

/** A build with assertions has a stand-in for all that it does not export, which aborts the module. */
function memberOf(module: Members, name: string): unknown {
  const { get, value } = Object.getOwnPropertyDescriptor(module, name) ?? {};
  const code = get ?? value;
  return typeof code === 'function' &&
    /\babort\([^]*(unexported|not exported|replaced with)/i.test(String(code))
    ? undefined
    : module[name];
}

/**
 * It is started once, since not every module can start again. A restart puts back the memory that it had then, as far
 * as the heap went.
 */
class Emscripten implements Instance {
  readonly names: string[];
  readonly errnoAt: Ptr | undefined;
  readonly whyNoCallback: string | undefined;
  private readonly inner: Members;
  private readonly memory: WebAssembly.Memory | undefined;
  private readonly functions = new Map<string, WasmFunction | undefined>();
  private readonly firstRoom: { start: Ptr; end: Ptr };
  private readonly snapshot: Uint8Array;
  private readonly stack: unknown;
  private room: { start: Ptr; end: Ptr };
  private highEnd: Ptr | undefined;
  private pointer: number | undefined;
  private callback: Callback = () => 0;

  constructor(
    private readonly module: Members,
    linked: Linked = {},
    private readonly maxBytes = 0,
  ) {
    const raw = ['asm', 'wasmExports'].map((name) => memberOf(module, name));
    this.inner = Object.assign({}, linked, ...raw, { wasmTable: memberOf(module, 'wasmTable') }) as Members;
    this.memory = (memberOf(module, 'wasmMemory') as WebAssembly.Memory) ?? this.having(WebAssembly.Memory);
    if (!this.memory && !hasMemory(module))
      throw new Error('its memory cannot be reached. Link it with -sEXPORTED_RUNTIME_METHODS=HEAPU8');
    this.names = Object.keys(module).flatMap((name) => (/^_[^_]/.test(name) ? name.slice(1) : []));
    this.errnoAt = this.functionNamed('__errno_location')?.() as Ptr | undefined;
    this.whyNoCallback =
      this.having(WebAssembly.Table) || this.helper('addFunction')
        ? undefined
        : 'its table cannot be reached. Link it with -sEXPORTED_RUNTIME_METHODS=addFunction -sALLOW_TABLE_GROWTH';
    this.room = this.firstRoom = this.allocate(FIRST_ROOM);
    this.stack = this.helper('stackSave', 'emscripten_stack_get_current')?.();
    const heapEnd = this.functionNamed('malloc') ? this.room.end + FIRST_ROOM : Infinity;
    this.snapshot = new Uint8Array(this.buffer).slice(0, heapEnd || Infinity);
  }

  get buffer(): ArrayBufferLike {
    return (this.memory ?? (this.module.HEAPU8 as Uint8Array)).buffer;
  }

  functionNamed(name: string): WasmFunction | undefined {
    return cached(this.functions, name, () => {
      if (name === 'getTempRet0') return this.helper(name, '_emscripten_tempret_get');
      const value = memberOf(this.module, `_${name}`) ?? (name === '__errno_location' && this.inner[name]);
      return typeof value === 'function' ? (value as WasmFunction) : undefined;
    });
  }

  get reachesHigh(): boolean {
    return this.maxBytes >= HIGH_PAGES * PAGE && this.functionNamed('malloc') !== undefined;
  }

  roomFor(length: number, high: boolean): Ptr {
    if (high) return (this.highEnd ??= this.highRoom());
    if (length + 64 > this.room.end - this.room.start) {
      if (this.room !== this.firstRoom) this.functionNamed('free')?.(this.room.start);
      this.room = this.allocate(length + (length >> 2) + 64);
    }
    return this.room.end - (this.room.end % 64);
  }

  pointerTo(callback: Callback): number {
    this.callback = callback;
    return (this.pointer ??= this.add((a, b) => this.callback(a, b)));
  }

  restart(): void {
    new Uint8Array(this.buffer).set(this.snapshot);
    this.helper('stackRestore', '_emscripten_stack_restore')?.(this.stack);
    this.room = this.firstRoom;
  }

  /** Only the module's own `malloc` can grow the memory. The restart takes the blocks back, and no case needs a heap that reaches them. */
  private highRoom(): Ptr {
    for (const size of [HIGH_BASE / 2, HIGH_BASE / 2]) this.allocate(size);
    const { start, end } = this.allocate(MAX_CASE_BYTES + PAGE);
    this.restart();
    return start < HIGH_BASE ? 0 : end - (end % 64);
  }

  private having<Kind>(kind: new (...args: never[]) => Kind): Kind | undefined {
    return Object.values(this.inner).find((value) => value instanceof kind) as Kind | undefined;
  }

  private helper(...names: string[]): WasmFunction | undefined {
    const values = names.flatMap((name) => [memberOf(this.module, name), this.inner[name]]);
    return values.find((value) => typeof value === 'function') as WasmFunction | undefined;
  }

  /** With no `malloc` to ask, the end of the memory is the last place that one would reach. */
  private allocate(size: number): { start: Ptr; end: Ptr } {
    const malloc = this.functionNamed('malloc');
    const { byteLength } = this.buffer;
    let start = size < byteLength / 4 ? byteLength - size : 0;
    // By default, a module whose memory is full aborts.
    if (malloc) start = (orUndefined(() => malloc(size + 2 * OVERRUN) as number) ?? 0) >>> 0;
    return { start, end: start && start + size };
  }

  /** A table that cannot grow still has the slot of the null pointer. */
  private add(callback: Callback): number {
    const table = this.having(WebAssembly.Table);
    if (!table) return this.helper('addFunction')?.(callback, 'iii') as number;
    try {
      return table.grow(1, asWasmFunction(callback));
    } catch {
      table.set(0, asWasmFunction(callback));
      return 0;
    }
  }
}

const hasMemory = (value: Members): boolean => ['HEAPU8', 'wasmMemory'].some((name) => memberOf(value, name));
const hasFunctions = (value: Members): boolean => Object.keys(value).some((name) => /^_[^_]/.test(name));

function started(module: Members): Promise<void> {
  return new Promise((resolve, reject) => {
    const own = module[READY] as (() => void) | undefined;
    if (module.calledRun) resolve();
    module[READY] = () => (own?.call(module), resolve());
    module.onAbort = (reason: unknown) => reject(new Error(String(reason)));
  });
}

function made(factory: WasmFunction): unknown {
  // Asked for no other way, an older ES module looks for its .wasm file at a path that starts with "file:".
  const locateFile = (name: string, folder: string): string => folder + name;
  return factory({ noInitialRun: true, ...(String(factory).includes(READY) && { locateFile }) });
}

/**
 * Finds an Emscripten module in a port's default export, or in that one's: an instance, one that is still starting,
 * a promise of one or a factory.
 */
export async function emscriptenIn(
  defaults: readonly Readonly<Members>[],
  files: readonly string[],
  linked: readonly Linked[],
): Promise<Instance | undefined> {
  const glue = files
    .filter((file) => /\.[cm]?js$/.test(file))
    .map((file) => readFileSync(file, 'latin1'))
    .find((text) => text.includes(READY));
  const isCompiled = glue !== undefined;
  const maxBytes = Number(HEAP_MAX.exec(glue ?? '')?.[1] ?? 0);
  const given: unknown =
    defaults.findLast((own) => typeof own === 'function' || own instanceof Promise || hasFunctions(own)) ??
    defaults[0];
  // A function of more parameters is no factory, and may do anything with our options.
  const isFactory = typeof given === 'function' && given.length <= 1 && !/^class\b/.test(String(given));
  const result = isFactory ? made(given as WasmFunction) : given;
  // An older module has a `then` of its own that never ends, so only a true promise is awaited.
  const module = Object(result instanceof Promise ? await result : result) as Members;
  if (isCompiled && !(result instanceof Promise) && (hasFunctions(module) || linked.length === 0))
    await started(module);
  return hasFunctions(module) && (isCompiled || hasMemory(module))
    ? new Emscripten(module, linked.at(-1), maxBytes)
    : undefined;
}

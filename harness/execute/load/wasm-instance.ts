import type { Env, Ptr } from '../../../ports/types.js';

const PAGE = 65536;
const FIRST_PAGES = 16;
/** Without `free`, an instance is replaced once it has handed out this much. */
const MAX_LEAK = 32 << 10;

/** WASI numbers its errors in its own way. These are the ones that our functions set, as Linux has them. */
const LINUX_ERRNO: Readonly<Record<number, number>> = { 25: 84, 28: 22, 48: 12, 61: 75, 68: 34 };

type WasmFunction = (...args: unknown[]) => unknown;

function importsOf(module: WebAssembly.Module): {
  imports: WebAssembly.Imports;
  memory?: WebAssembly.Memory;
} {
  const imports: WebAssembly.Imports = {};
  let memory: WebAssembly.Memory | undefined;
  for (const { module: space, name, kind } of WebAssembly.Module.imports(module)) {
    if (kind !== 'function' && kind !== 'memory')
      throw new Error(`it imports the ${kind} ${space}.${name}. Link it as a standalone module.`);
    const refuse = (): never => {
      throw new Error(`the module calls its import ${space}.${name}, which libcdiff does not provide`);
    };
    (imports[space] ??= {})[name] =
      kind === 'memory' ? (memory = new WebAssembly.Memory({ initial: 256 })) : refuse;
  }
  return { imports, memory };
}

/** An instance of a module, with pages added to the end of its memory for a case's buffers. */
export class WasmInstance {
  spent = false;
  readonly errnoAt: Ptr | undefined;
  bytes = new Uint8Array();
  view = new DataView(this.bytes.buffer);
  private readonly exports: WebAssembly.Exports;
  private readonly memory: WebAssembly.Memory;
  private regionStart = 0;
  private regionEnd = 0;
  private leaked = 0;

  constructor(module: WebAssembly.Module) {
    const { imports, memory } = importsOf(module);
    this.exports = new WebAssembly.Instance(module, imports).exports;
    const own = memory ?? Object.values(this.exports).find((value) => value instanceof WebAssembly.Memory);
    // A module of functions such as isdigit needs none.
    this.memory = own ?? new WebAssembly.Memory({ initial: 1 });
    if (!own && Object.keys(this.exports).some((name) => /^(str|mem|wcs|wmem)/.test(name)))
      throw new Error('it does not export its memory.');
    this.functionNamed('_initialize')?.();
    const { errno } = this.exports;
    this.errnoAt = (this.functionNamed('__errno_location')?.() ??
      (errno instanceof WebAssembly.Global ? errno.value : undefined)) as Ptr | undefined;
    // An allocator takes all the memory that there is at its first call, so that must come before our pages do.
    const allocate =
      this.functionNamed('malloc') ?? this.functionNamed('strdup') ?? this.functionNamed('strndup');
    try {
      allocate?.(1, 0);
    } catch {
      // If it is the function under test that traps, its cases will show that.
    }
    this.addRegion(FIRST_PAGES);
  }

  functionNamed(name: string): WasmFunction | undefined {
    const value = this.exports[name];
    return typeof value === 'function' ? (value as WasmFunction) : undefined;
  }

  /** Copies the window to the end of the region, where reading past it traps, and returns its address. */
  copyIn(window: Uint8Array): Ptr {
    if (window.length > this.regionEnd - this.regionStart)
      this.addRegion(2 * Math.ceil(window.length / PAGE));
    this.bytes.set(window, this.regionEnd - window.length);
    return this.regionEnd - window.length;
  }

  call(name: string, args: readonly number[], env: Env): unknown {
    const { errnoAt } = this;
    if (errnoAt !== undefined) this.view.setInt32(errnoAt, env.errno, true);
    this.spent = true;
    const result = this.functionNamed(name)?.(...args);
    this.spent = false;
    this.refresh();
    if (errnoAt !== undefined)
      env.errno = LINUX_ERRNO[this.view.getInt32(errnoAt, true)] ?? this.view.getInt32(errnoAt, true);
    return result;
  }

  /** Moves a block that the module allocated into one from `env.malloc`. Without a length, it holds a string. */
  moveBlock(block: Ptr, env: Env, length = this.bytes.indexOf(0, block) + 1 - block): Ptr {
    if (block === 0) return 0;
    const isOurs = block >= this.regionStart && block < this.regionEnd;
    const copy = isOurs ? 0 : env.malloc(length);
    if (copy === 0) return 1;
    env.mem.set(this.bytes.subarray(block, block + length), copy);
    const free = this.functionNamed('free');
    free?.(block);
    this.spent = !free && (this.leaked += length + 16) > MAX_LEAK;
    return copy;
  }

  private addRegion(pages: number): void {
    this.regionStart = PAGE * this.memory.grow(pages);
    this.regionEnd = this.regionStart + PAGE * pages;
    this.refresh();
  }

  /** Growing the memory detaches the views of it. */
  private refresh(): void {
    if (this.bytes.length > 0) return;
    this.bytes = new Uint8Array(this.memory.buffer);
    this.view = new DataView(this.memory.buffer);
  }
}

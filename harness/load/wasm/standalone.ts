// A .wasm file, which we start ourselves.
import { readFileSync } from 'node:fs';
import type { Ptr } from '../../../ports/types.js';
import { MAX_CASE_BYTES } from '../../case/limits.js';
import { HIGH_BASE } from '../../execute/layout.js';
import { Exit, importedFunction } from './imports.js';
import {
  asWasmFunction,
  type Callback,
  HIGH_PAGES,
  type Instance,
  PAGE,
  type WasmFunction,
} from './instance.js';
import { APPARENT_PAGES, HOST, MAX_PAGES, relink, type Relinked } from './relink.js';

const FIRST_ROOM_PAGES = 16;
/** An allocator that never frees is restarted once it has taken 64 MiB. */
const BLOATED_PAGES = 1024;
/** The paths in its runtime's messages. */
const ASSEMBLYSCRIPT = Buffer.from('~lib/rt/', 'utf16le');

/** Cases lie in pages at the end of the memory, where reading past one traps. */
class Standalone implements Instance {
  readonly names: string[];
  readonly whyNoCallback: string | undefined;
  errnoAt: Ptr | undefined;
  private memory: WebAssembly.Memory | undefined;
  private table: WebAssembly.Table | undefined;
  private exports: WebAssembly.Exports = {};
  /** Below 2 GiB, and above. */
  private rooms: { start: Ptr; end: Ptr }[] = [];
  private readonly module = new WebAssembly.Module(Uint8Array.from(this.layout.bytes));

  constructor(private readonly layout: Relinked) {
    this.restart();
    this.names = Object.keys(this.exports).filter((name) => name !== APPARENT_PAGES);
    this.whyNoCallback = !this.table
      ? 'the module has no table, so it cannot call a comparator'
      : layout.bytes.includes(ASSEMBLYSCRIPT)
        ? 'AssemblyScript passes a comparator as an object of its own'
        : undefined;
  }

  get buffer(): ArrayBufferLike {
    return (this.memory as WebAssembly.Memory).buffer;
  }

  get hasLeakedTooMuch(): boolean {
    return this.apparentPages > this.layout.pages + BLOATED_PAGES;
  }

  functionNamed(name: string): WasmFunction | undefined {
    const value = this.exports[name];
    return typeof value === 'function' ? (value as WasmFunction) : undefined;
  }

  arityOf(name: string): number | undefined {
    return this.functionNamed(name)?.length;
  }

  get reachesHigh(): boolean {
    return this.layout.maxPages >= HIGH_PAGES;
  }

  roomFor(length: number, high: boolean): Ptr {
    const memory = this.memory as WebAssembly.Memory;
    const room = this.rooms.at(Number(high));
    if (room && length <= room.end - room.start) return room.end;
    if (high) {
      // After this the memory ends up there, so the low room must be as large as any case.
      this.roomFor(MAX_CASE_BYTES + PAGE, false);
      memory.grow(Math.max(0, HIGH_BASE / PAGE - memory.grow(0)));
    }
    const pages = Math.max(FIRST_ROOM_PAGES, 2 * Math.ceil(length / PAGE));
    const start = PAGE * memory.grow(pages);
    return (this.rooms[Number(high)] = { start, end: start + PAGE * pages }).end;
  }

  pointerTo(callback: Callback): number {
    const table = this.table as WebAssembly.Table;
    const own = asWasmFunction(callback);
    // AssemblyScript with no runtime takes the pointer for the address of the index, and reads 0 there.
    if (table.length > 0 && table.get(0) === null) table.set(0, own);
    table.grow(table.length === 0 ? 2 : 1, own);
    return table.length - 1;
  }

  restart(): void {
    this.instantiate();
    try {
      (this.functionNamed('_initialize') ?? this.functionNamed('_start'))?.();
    } catch (error) {
      if (this.functionNamed('_initialize')) throw error;
      // A program's main sets it up, but need not get far with no arguments.
      if (!(error instanceof Exit)) this.instantiate();
    }
    const { errno } = this.exports;
    this.errnoAt = (this.functionNamed('__errno_location')?.() ??
      (errno instanceof WebAssembly.Global ? errno.value : undefined)) as Ptr | undefined;
  }

  private get apparentPages(): number {
    return ((this.exports[APPARENT_PAGES] as WebAssembly.Global | undefined)?.value as number) ?? 0;
  }

  private instantiate(): void {
    const { pages, hiddenFrom, shared, tableSize } = this.layout;
    // A memory with hidden pages is large, and making one after every trap would keep the collector busy.
    if (this.memory && hiddenFrom !== undefined && pages <= BLOATED_PAGES)
      new Uint8Array(this.memory.buffer).fill(0, 0, PAGE * this.apparentPages);
    else {
      this.memory = new WebAssembly.Memory({ initial: hiddenFrom ?? pages, maximum: MAX_PAGES, shared });
      this.rooms = [];
    }
    if (tableSize !== undefined)
      this.table = new WebAssembly.Table({ element: 'anyfunc', initial: tableSize });
    const { memory, table } = this;
    const imports: WebAssembly.Imports = { [HOST]: { memory, ...(table && { table }) } };
    for (const { module: space, name, kind } of WebAssembly.Module.imports(this.module)) {
      if (space === HOST) continue;
      if (kind !== 'function')
        throw new Error(`it imports the ${kind} ${space}.${name}. Link it as a standalone module.`);
      (imports[space] ??= {})[name] = importedFunction(space, name, memory);
    }
    this.exports = new WebAssembly.Instance(this.module, imports).exports;
  }
}

export function standalone(path: string): Instance {
  const bytes = readFileSync(path);
  const exports = WebAssembly.Module.exports(new WebAssembly.Module(bytes));
  const hasMalloc = exports.some(({ name }) => /^(malloc|strn?dup)$/.test(name));
  return new Standalone(relink(bytes, hasMalloc));
}

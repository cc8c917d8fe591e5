// Rewrites a module so that its memory and its table are ours, whether or not it exports them or lets them grow.
import {
  BinaryReader,
  BinaryReaderState,
  ExternalKind,
  type IImportEntry,
  type IMemoryType,
  type IOperatorInformation,
  type ISectionInformation,
  type ITableType,
  OperatorCode as Op,
  SectionCode,
} from 'wasmparser';
import { joined, number, readNumber, Sections, sized, text } from './sections.js';

/** The module that the memory and the table are imported from, and the global that holds the apparent size. */
export const HOST = 'libcdiff';
export const APPARENT_PAGES = 'libcdiff.pages';
export const MAX_PAGES = 65536;
/** How far an allocator can grow the memory: 256 MiB. */
const HEAP_PAGES = 4096;

export interface Relinked {
  readonly bytes: Buffer;
  /** What the module asked for. */
  readonly pages: number;
  readonly maxPages: number;
  readonly shared: boolean;
  /** Undefined when it has no table of functions. */
  readonly tableSize: number | undefined;
  /** The module knows nothing of the pages from here on. Undefined when it sees all. */
  readonly hiddenFrom: number | undefined;
}

const [I32, FUNCTION_TYPE, FUNCREF, NO_RESULT] = [0x7f, 0x60, 0x70, 0x40];

/** Calls `visit` after each step of the reader through these sections. */
function read(
  module: Uint8Array,
  ids: SectionCode[],
  visit: (reader: BinaryReader, from: number) => void,
): void {
  const reader = new BinaryReader();
  reader.setData(Uint8Array.from(module).buffer, 0, module.length);
  for (let from = 0; reader.read() && reader.state !== BinaryReaderState.END_WASM; from = reader.position) {
    if (reader.state === BinaryReaderState.ERROR) throw reader.error;
    if (reader.state !== BinaryReaderState.BEGIN_SECTION) visit(reader, from);
    else if (!ids.includes((reader.result as ISectionInformation).id)) reader.skipSection();
  }
}

/** An import, or a memory or a table of the module's own. */
interface Declaration {
  readonly section: SectionCode;
  readonly kind: ExternalKind;
  readonly type: unknown;
  readonly bytes: Uint8Array;
}

const DECLARING = new Map([
  [BinaryReaderState.IMPORT_SECTION_ENTRY, SectionCode.Import],
  [BinaryReaderState.TABLE_SECTION_ENTRY, SectionCode.Table],
  [BinaryReaderState.MEMORY_SECTION_ENTRY, SectionCode.Memory],
]);

function declarationsIn(module: Uint8Array, sections: Sections): Declaration[] {
  const all: Declaration[] = [];
  read(module, [...DECLARING.values()], ({ state, result, position }, from) => {
    const section = DECLARING.get(state);
    if (section === undefined) return;
    const declared = section === SectionCode.Table ? ExternalKind.Table : ExternalKind.Memory;
    const { kind, type } =
      section === SectionCode.Import ? (result as IImportEntry) : { kind: declared, type: result };
    const bytes = module.subarray(Math.max(from, sections.firstEntryAt(section)), position);
    all.push({ section, kind, type, bytes });
  });
  return all;
}

/** Where a `memory.size` or a `memory.grow` is. */
type Use = { from: number; to: number; grows: boolean };

/** Also counts the types. It finds no use in code that the reader does not know. */
function usesOfSize(module: Uint8Array): { uses: Use[]; types: number } {
  const uses: Use[] = [];
  let types = 0;
  try {
    read(module, [SectionCode.Type, SectionCode.Code], ({ state, result, position }, from) => {
      if (state === BinaryReaderState.TYPE_SECTION_ENTRY) types++;
      const code = state === BinaryReaderState.CODE_OPERATOR && (result as IOperatorInformation).code;
      if ((code === Op.memory_size || code === Op.memory_grow) && module[from + 1] === 0)
        uses.push({ from, to: position, grows: code === Op.memory_grow });
    });
  } catch {
    uses.length = 0;
  }
  return { uses, types };
}

/** `memory.grow` on the size in a global, which fails past `limit`. */
function growFunction(size: readonly number[], limit: number): Buffer {
  const get = [Op.global_get, ...size];
  return joined(
    [0],
    [Op.local_get, 0, Op.i32_const, ...number(limit), ...get, Op.i32_sub, Op.i32_gt_u],
    [Op.if, NO_RESULT, Op.i32_const, 0x7f, Op.return, Op.end],
    [...get, ...get, Op.local_get, 0, Op.i32_add, Op.global_set, ...size, Op.end],
  );
}

/**
 * An allocator takes all the memory that it finds, so it is shown a memory that ends before the cases begin. A module
 * with no allocator is left as it is: it may use the size as a bound. Returns whether anything was hidden.
 */
function hidePages(
  module: Uint8Array,
  sections: Sections,
  imported: (kind: ExternalKind) => number,
  { pages, hasMalloc }: { pages: number; hasMalloc: boolean },
): boolean {
  const { uses, types } = usesOfSize(module);
  if (!uses.some(({ grows }) => grows || hasMalloc) || pages + 2 * HEAP_PAGES > MAX_PAGES) return false;
  const size = number(imported(ExternalKind.Global) + sections.count(SectionCode.Global));
  const grow = number(imported(ExternalKind.Function) + sections.count(SectionCode.Function));

  const bodies = [];
  for (let at = sections.firstEntryAt(SectionCode.Code); bodies.length < sections.count(SectionCode.Code);) {
    const { value, end: start } = readNumber(module, at);
    const parts = [];
    at = start;
    while (uses.length > 0 && uses[0].from < start + value) {
      const [{ from, to, grows }] = uses.splice(0, 1);
      parts.push(module.subarray(at, from), grows ? [Op.call, ...grow] : [Op.global_get, ...size]);
      at = to;
    }
    bodies.push(sized(joined(...parts, module.subarray(at, (at = start + value)))));
  }
  sections.set(SectionCode.Code, [...bodies, sized(growFunction(size, pages + HEAP_PAGES))]);
  sections.append(SectionCode.Type, [FUNCTION_TYPE, 1, I32, 1, I32]);
  sections.append(SectionCode.Function, number(types));
  sections.append(SectionCode.Global, [I32, 1, Op.i32_const, ...number(pages), Op.end]);
  sections.append(SectionCode.Export, joined(text(APPARENT_PAGES), [ExternalKind.Global], size));
  return true;
}

/** The module must be valid. An import comes before all that a module defines, so no index changes. */
export function relink(module: Uint8Array, hasMalloc: boolean): Relinked {
  const sections = new Sections(module);
  const declarations = declarationsIn(module, sections);
  const having = (kind: ExternalKind): Declaration[] => declarations.filter((own) => own.kind === kind);
  const memory = having(ExternalKind.Memory).at(0);
  const table = having(ExternalKind.Table)
    .slice(0, 1)
    .find(({ type }) => ((type as ITableType).elementType.kind & 0x7f) === FUNCREF);
  const { limits = { initial: 0 }, shared = false } = (memory?.type ?? {}) as Partial<IMemoryType>;
  const pages = limits.initial;
  const hides = hidePages(module, sections, (kind) => having(kind).length, { pages, hasMalloc });

  const anySize = shared ? [3, 0, ...number(MAX_PAGES)] : [0, 0];
  const ours = [
    memory && joined(text(HOST), text('memory'), [ExternalKind.Memory], anySize),
    table && joined(text(HOST), text('table'), [ExternalKind.Table, FUNCREF, 0, 0]),
  ].filter((entry) => entry !== undefined);
  for (const id of DECLARING.values()) {
    const kept = declarations.filter((own) => own.section === id && own !== memory && own !== table);
    sections.set(id, [...(id === SectionCode.Import ? ours : []), ...kept.map(({ bytes }) => bytes)]);
  }
  return {
    bytes: sections.toModule(),
    pages,
    maxPages: (limits as { maximum?: number }).maximum ?? MAX_PAGES,
    shared,
    tableSize: (table?.type as ITableType | undefined)?.limits.initial,
    hiddenFrom: hides ? pages + HEAP_PAGES : undefined,
  };
}

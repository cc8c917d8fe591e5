// The types of C functions, from the debugging information that the compiler wrote.
import { spawnSync } from 'node:child_process';

export interface CType {
  readonly kind:
    'void' | 'signed' | 'unsigned' | 'enum' | 'bool' | 'real' | 'pointer' | 'struct' | 'array' | 'other';
  /** As C spells it. A project's own names for numbers and pointers are resolved. */
  readonly text: string;
  readonly size: number;
  /** What a pointer points at, or an array's element. */
  readonly target?: CType;
  readonly members?: readonly { readonly name: string; readonly offset: number; readonly type: CType }[];
}

export interface Declaration {
  readonly returns: CType;
  readonly params: readonly { readonly name: string; readonly type: CType }[];
  readonly variadic: boolean;
}

interface DebugEntry {
  readonly tag: string;
  readonly fields: Partial<Record<string, string>>;
  readonly children: DebugEntry[];
}

/** By offset. */
function parse(dump: string): Map<number, DebugEntry> {
  const entries = new Map<number, DebugEntry>();
  const path: DebugEntry[] = [];
  const lines =
    /^ <(\d+)><(\w+)>: Abbrev Number: \d+ \(DW_TAG_(\w+)\)|^ +<\w+> +DW_AT_(\w+) *: (?:\(.*?\): )?(.*)/gm;
  for (const [, depth, offset, tag, key, value] of dump.matchAll(lines)) {
    if (tag === undefined) {
      if (path.length > 0) path[path.length - 1].fields[key] = value.trim();
      continue;
    }
    const entry = { tag, fields: {}, children: [] };
    path.length = Number(depth);
    path.at(-1)?.children.push(entry);
    path.push(entry);
    entries.set(parseInt(offset, 16), entry);
  }
  return entries;
}

const STANDARD_NAME = /^(s?size|wchar|ptrdiff|u?int(8|16|32|64|max|ptr))_t$/;
const VOID: CType = { kind: 'void', text: 'void', size: 0 };

/** By a word in the name of a base type's encoding. The first that it has decides, and with none it is signed. */
const KINDS = { complex: 'other', boolean: 'bool', float: 'real', unsigned: 'unsigned' } as const;

function baseType({ name = '', byte_size, encoding = '' }: DebugEntry['fields']): CType {
  const kind = Object.entries(KINDS).find(([word]) => encoding.includes(word))?.[1] ?? 'signed';
  const text = name.replace(/^(.*) unsigned/, 'unsigned $1').replace(/(?<=short|long|unsigned) int$/, '');
  return { kind, text: kind === 'bool' ? 'bool' : text, size: Number(byte_size) };
}

/** Structs are looked into behind one pointer at most, since they may point at themselves. */
function typeOf(entries: ReadonlyMap<number, DebugEntry>, owner: DebugEntry, pointers = 0): CType {
  const entry = entries.get(Number(/0x\w+/.exec(owner.fields.type ?? '')?.[0]));
  if (!entry) return VOID;
  const { tag, fields, children } = entry;
  const { name = '' } = fields;
  const size = Number(fields.byte_size ?? 0);
  if (tag === 'base_type') return baseType(fields);
  if (tag === 'structure_type') {
    const plain = children.filter((child) => child.tag === 'member');
    const text = `struct ${name}`;
    if (pointers > 1 || plain.some((member) => member.fields.bit_size)) return { kind: 'other', text, size };
    const members = plain.map((member) => ({
      name: member.fields.name ?? '',
      offset: Number(member.fields.data_member_location ?? 0),
      type: typeOf(entries, member, pointers),
    }));
    return { kind: 'struct', text, size, members };
  }
  const target = typeOf(entries, entry, pointers + Number(tag === 'pointer_type'));
  switch (tag) {
    case 'pointer_type': {
      const text = /^[\w *]*[\w*]$/.test(target.text) ? target.text : 'void';
      return { kind: 'pointer', text: text + (text.endsWith('*') ? '*' : ' *'), size: 8, target };
    }
    case 'enumeration_type':
      return { kind: 'enum', text: size === 4 ? 'int' : target.text, size };
    case 'array_type':
      return children.reduceRight((element: CType, { fields: { count, upper_bound } }) => {
        const length = Number(count ?? Number(upper_bound ?? -1) + 1);
        const text = `${element.text}[${length}]`;
        return { kind: 'array', text, size: length * element.size, target: element };
      }, target);
    case 'typedef':
      return STANDARD_NAME.test(name) || /struct|other/.test(target.kind)
        ? { ...target, text: name }
        : target;
    case 'const_type':
      return pointers === 0 || target.text.startsWith('const ') || target.kind === 'pointer'
        ? target
        : { ...target, text: `const ${target.text}` };
    case 'volatile_type':
    case 'restrict_type':
      return target;
    default:
      return { kind: 'other', text: tag === 'union_type' ? `union ${name}` : '', size };
  }
}

/** `lines` says where each function is defined. There are none without `readelf`, or without debugging information. */
export function readDeclarations(
  library: string,
  lines: ReadonlyMap<string, number | undefined>,
): Map<string, Declaration> {
  const { stdout } = spawnSync('readelf', ['--debug-dump=info', library], {
    encoding: 'latin1',
    maxBuffer: 256 << 20,
    env: { ...process.env, LC_ALL: 'C' },
  });
  const entries = parse(stdout ?? '');
  const declarations = new Map<string, Declaration>();
  for (const entry of entries.values()) {
    const { name = '', declaration, decl_line } = entry.fields;
    if (entry.tag !== 'subprogram' || declaration || !lines.has(name)) continue;
    if (declarations.has(name) && Number(decl_line) !== lines.get(name)) continue;
    declarations.set(name, {
      returns: typeOf(entries, entry),
      params: entry.children
        .filter(({ tag }) => tag === 'formal_parameter')
        .map((param, i) => ({ name: param.fields.name ?? `arg${i + 1}`, type: typeOf(entries, param) })),
      variadic: entry.children.some(({ tag }) => tag === 'unspecified_parameters'),
    });
  }
  return declarations;
}

import { UsageError } from '../../../base/errors.js';
import { clip, printable } from '../../../base/text.js';
import type { Contract } from '../../../contract/contract.js';
import type { Report } from '../../../formats/report-schema.js';

/** The types of a C function. */
interface Declaration {
  readonly returns: string;
  readonly params: readonly string[];
  readonly variadic: boolean;
}

/** A function that a program calls. */
export interface Callee extends Declaration {
  /** The name that the program calls it by, and the one that the library has it under. */
  readonly alias: string;
  readonly symbol: string;
  /** Undefined for a project's own C, of which the report must tell all. */
  readonly contract: Contract | undefined;
  readonly structs: NonNullable<NonNullable<Report['c']>['structs']>;
  /** When it returns a block from `malloc`: a string, or so many bytes for each call. */
  readonly allocates: 'string' | readonly number[] | undefined;
}

const COMPARATOR = 'int (*)(const void *, const void *)';
const ALIASES = new Map([
  ['time_t', 'long'],
  ['socklen_t', 'unsigned'],
]);
const TYPE_WORD =
  /^(void|bool|char|short|int|long|float|double|signed|unsigned|FILE|(s?size|wchar|ptrdiff|u?int(8|16|32|64|max|ptr))_t)$/;

/** The type of `char *name`, without qualifiers. It is built from known words alone: a pointer to another type is a `void *`. */
function typeOf(text: string): string | undefined {
  const tokens = (text.match(/\w+|\S/g) ?? []).filter((token) => !/^(const|restrict)$/.test(token));
  if (/^\w+$/.test(tokens.at(-1) ?? '') && tokens.length > 1) tokens.pop();
  const type = tokens.map((token) => ALIASES.get(token) ?? token).join(' ');
  if (type === 'comparator') return COMPARATOR;
  const [, words, stars] = /^([\w ]*)([* ]*)$/.exec(type) ?? [];
  if (!words) return undefined;
  const parts = words.trim().split(' ');
  if (parts.every((word) => TYPE_WORD.test(word))) return words + stars.replaceAll(' ', '');
  return stars ? 'void *' : undefined;
}

/** Reads a report's `prototype`. A report is data, so none of its text becomes code unchecked. */
export function parseDeclaration(prototype: string): Declaration {
  const plain = prototype.trim().replace(/int \(\*(\w+)\)\(const void \*, const void \*\)/g, 'comparator $1');
  const [, head = '', list = ''] = /^([^()]*)\(([^()]*)\);?$/.exec(plain) ?? [];
  const items = /^\s*(void\s*)?$/.test(list) ? [] : list.split(',');
  const variadic = items.at(-1)?.trim() === '...';
  const [returns, ...params] = [head, ...(variadic ? items.slice(0, -1) : items)].map((text) => {
    const type = typeOf(text);
    if (type !== undefined) return type;
    throw new UsageError(
      `Cannot declare "${printable(clip(prototype, 200))}" in C. Give "prototype" in standard types, with every parameter named.`,
    );
  });
  return { returns, params, variadic };
}

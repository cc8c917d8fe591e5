// Structs and arrays, laid out for the port and for the oracle.
import { isReal, isScalar, type Scalar, SCALAR_BYTES } from '../../case/fields.js';
import type { Layout, Member, Param, Region, SeenAs, Type } from '../type.js';
import { sized } from './integers.js';
import { double, float } from './reals.js';
import { string } from './text.js';

const MAX_MEMBERS = 1024;
const MAX_BYTES = 16 << 10;

/** A struct or an array. */
export interface Shape<Seen = unknown> extends SeenAs<Seen> {
  /** @internal */
  readonly layout: Layout;
  /** @internal Puts the values of its members together. */
  readonly assemble: (next: () => unknown) => unknown;
}

/** What a field or a pointer can hold: a scalar by name or with a range, a string, a struct or an array. */
export type Stored = Scalar | 'string' | Param<number> | Param<Region> | Shape;

/** How `reads`, `writes` and `requires` see it. */
export type SeenOf<Own> = Own extends Scalar
  ? number
  : Own extends 'string' | Param<Region>
    ? string
    : Own extends SeenAs<infer Seen>
      ? Seen
      : never;

/** @internal */
export function scalarParam(name: Scalar): Param<number> {
  return !isReal(name) ? sized(name)() : name === 'float' ? float() : double();
}

function single(type: Member['type'], size: number, own?: Type): Shape {
  const alignment = isScalar(type) ? size : 1;
  const sizes = [size, type === 'string' ? 8 : size] as const;
  return {
    layout: {
      members: [{ path: '', type, offset: 0, native: 0, size, own }],
      size: sizes,
      alignment: type === 'string' ? sizes : [alignment, alignment],
    },
    assemble: (next) => next(),
  };
}

/** @internal A contract is not checked as it loads, so this takes anything. */
export function shapeOf(stored: Stored, what: string): Shape {
  const given: Partial<Shape & Param> | undefined = isScalar(stored)
    ? scalarParam(stored)
    : stored === 'string'
      ? string()
      : stored;
  if (given?.layout) return given as Shape;
  const { type } = given ?? {};
  if (type?.scalar) return single(type.scalar, SCALAR_BYTES[type.scalar], type);
  if (type?.isString && type.bound === undefined) return single('string', 4, type);
  throw new TypeError(
    `${what} must be one of ${Object.keys(SCALAR_BYTES).join(', ')} and string, a number with a range such as uint8(0, 9), a struct or an array`,
  );
}

const roundUp = (size: number, step: number): number => Math.ceil(size / step) * step;

/** Each part is aligned as C does it, once with pointers of 4 bytes and once of 8. */
function laidOut(parts: readonly (readonly [path: string, shape: Shape])[]): Layout {
  const members: Member[] = [];
  const [end, alignment]: [number, number][] = [
    [0, 0],
    [1, 1],
  ];
  for (const [path, { layout }] of parts) {
    const [offset, native] = end.map((at, side) => roundUp(at, layout.alignment[side]));
    for (const member of layout.members)
      members.push({
        ...member,
        path: path + member.path,
        offset: offset + member.offset,
        native: native + member.native,
      });
    [end[0], end[1]] = [offset + layout.size[0], native + layout.size[1]];
    for (const side of [0, 1]) alignment[side] = Math.max(alignment[side], layout.alignment[side]);
    if (members.length > MAX_MEMBERS || end[1] > MAX_BYTES) throw tooLarge();
  }
  return { members, size: [roundUp(end[0], alignment[0]), roundUp(end[1], alignment[1])], alignment };
}

const tooLarge = (): TypeError =>
  new TypeError(`a struct or an array may have at most ${MAX_MEMBERS} values and ${MAX_BYTES} bytes`);

/** Its fields are in the order of the C declaration. */
export function struct<const Fields extends Readonly<Record<string, Stored>>>(
  fields: Fields,
): Shape<{ readonly [Name in keyof Fields]: SeenOf<Fields[Name]> }> {
  const parts = Object.entries(fields ?? {}).map(
    ([name, own]) => [name, shapeOf(own, `the field "${name}"`)] as const,
  );
  if (parts.length === 0 || !parts.every(([name]) => /^[A-Za-z_]\w*$/.test(name)))
    throw new TypeError('a struct needs at least one field, and each named as in C');
  return {
    layout: laidOut(parts.map(([name, shape]) => [`.${name}`, shape])),
    assemble: (next) => Object.fromEntries(parts.map(([name, { assemble }]) => [name, assemble(next)])),
  };
}

/** So many of one type. An array of `char` holds text with a NUL. */
export function array<const Element extends Stored | 'char'>(
  element: Element,
  length: number,
): Shape<Element extends 'char' ? string : readonly SeenOf<Element>[]>;
export function array(element: Stored | 'char', length: number): Shape {
  if (!Number.isInteger(length) || length < 1)
    throw new TypeError(`an array needs a fixed length, and not ${String(length)}`);
  if (length > MAX_BYTES) throw tooLarge();
  if (element === 'char' || element === 'uint8') return single(element === 'char' ? 'text' : 'bytes', length);
  const shape = shapeOf(element, 'the element of an array');
  return {
    layout: laidOut(Array.from({ length }, (_, i) => [`[${i}]`, shape])),
    assemble: (next) => Array.from({ length }, () => shape.assemble(next)),
  };
}

// What the stages do with one member of a value in memory.
import { spliced } from '../../base/bytes.js';
import { RANKS } from '../../case/byte-classes.js';
import { type FieldValue, isReal, readField, writeField } from '../../case/fields.js';
import { whyOutside } from '../check.js';
import type { Draw } from '../ingredients/draw.js';
import { drawLength } from '../ingredients/lengths.js';
import { magnitude, type Traits, unitTraits } from '../traits.js';
import { type Member, type Rank, rankOf } from '../type.js';
import { realTraits } from './reals.js';

/** `length` is that of the call's text. */
export function drawMember(draw: Draw, bytes: Uint8Array, member: Member, length: number): void {
  const { rng, palette } = draw;
  const { type, offset, size, own } = member;
  if (own?.pick) return writeField(bytes, 0, member, own.pick(draw, length));
  const any = type === 'bytes' && rng.oneIn(2);
  const count = type === 'bytes' ? size : rng.oneIn(4) ? size - 1 : drawLength(rng, size - 1);
  for (let i = 0; i < count; i++) bytes[offset + i] = any ? rng.bits() : palette.letter();
}

/** Whether some pattern of its bits is no value of it. */
export function isLimited({ type, size, own }: Member): boolean {
  if (!own || type === 'string') return type === 'text';
  return isReal(type) ? own.min > -Infinity || own.max < Infinity : own.max - own.min < 2 ** (8 * size) - 1;
}

/** Completes "the function needs ...". */
export function whyNotMember(
  name: string,
  bytes: Uint8Array,
  start: number,
  member: Member,
): string | undefined {
  const value = readField(bytes, start, member);
  if (typeof value !== 'object') return member.own && whyOutside(member.own, name + member.path, value);
  return member.type === 'text' && !value.includes(0) ? `a NUL in ${name}${member.path}` : undefined;
}

export function plainest({ type, own, size }: Member): FieldValue {
  if (!own || type === 'string') return new Uint8Array(size);
  return isReal(type) ? own.simplest : BigInt(own.simplest);
}

export function memberRank(member: Member, value: FieldValue): Rank {
  if (typeof value !== 'object') return rankOf(member.own, value);
  return value.reduce((sum, byte, i) => sum + (byte && 2 ** 16 + 256 * RANKS[byte] + Math.min(i, 255)), 0);
}

export function* simplerValues(member: Member, value: FieldValue): Generator<FieldValue> {
  yield plainest(member);
  if (typeof value !== 'object') return yield* member.own?.nearer?.(value, 1) ?? [];
  const used = value.findLastIndex((byte) => byte !== 0) + 1;
  for (let span = used >> 1; span > 1; span >>= 1)
    for (let at = 0; at < used && at < 16 * span; at += span) yield value.slice().fill(0, at, at + span);
  for (let at = 0, tried = 0; at < used && tried < 64; at++) {
    if (value[at] === 0) continue;
    tried++;
    yield* [
      spliced(value, at, at + 1),
      ...[0, 0x61, value[at] & 0x80, value[at] - 1].map((byte) => value.with(at, byte)),
    ];
  }
}

export function memberTraits(name: string, member: Member, value: FieldValue): Traits {
  // Which element of an array it is tells no cause from another.
  const label = name + member.path.replace(/\[\d+\]/g, '[]');
  if (typeof value === 'number') return realTraits(label, value, member.type === 'float');
  if (typeof value === 'bigint')
    return [value < 0n && `${label} negative`, magnitude(label, Math.abs(Number(value)))];
  return [
    ...Array.from(new Set(value), (byte) => byte !== 0 && unitTraits(byte)),
    member.type === 'text' && value.indexOf(0) === member.size - 1 && `${label} full`,
  ];
}

// `struct tm` as a parameter.
import type { Rng } from '../../base/rng.js';
import { bufferIndex, type Case, type Pointer } from '../../case/case.js';
import type { Block, Operand } from '../../case/frame.js';
import { type Param, refined, type Type, type Wasm32 } from '../../contract/type.js';
import { int32 } from '../../contract/types/integers.js';
import { type PointerOptions, pointerTo } from '../../contract/types/pointers.js';
import { struct } from '../../contract/types/records.js';
import { DAY, daysIn, daysTo, weekdayOf } from './calendar.js';

export const enum Tm {
  Sec,
  Min,
  Hour,
  Mday,
  Mon,
  Year,
  Wday,
  Yday,
  Isdst,
}

export const FIELD_NAMES = ['sec', 'min', 'hour', 'mday', 'mon', 'year', 'wday', 'yday', 'isdst'].map(
  (name) => `tm_${name}`,
);

const [GMTOFF, SIZE] = [40, 56];

/** In wasm32, `tm_gmtoff` has 4 bytes and comes sooner. */
const wasm32: Wasm32 = {
  inward(at, { view }) {
    view.setInt32(at + GMTOFF - 4, view.getInt32(at + GMTOFF, true), true);
    view.setBigInt64(at + GMTOFF, 0n);
    return at;
  },
  outward(at, view) {
    view.setBigInt64(at + GMTOFF, BigInt(view.getInt32(at + GMTOFF - 4, true)), true);
    view.setInt32(at + GMTOFF - 4, 0);
  },
};

/** Its `tm_zone` is NULL going in, and is not compared. A `dated` one is plainest on 1 January 2000, and any other at all zeros. */
export function tm(use: PointerOptions['use'], dated: boolean, more: Partial<Type> = {}): Param {
  const own: Partial<Record<Tm, Partial<Type>>> = dated
    ? {
        [Tm.Mday]: { simplest: 1 },
        [Tm.Year]: { simplest: 100 },
        ...(use === 'in' && { [Tm.Wday]: { rank: () => 0 }, [Tm.Yday]: { rank: () => 0 } }),
      }
    : {};
  const shape = struct({
    ...Object.fromEntries(FIELD_NAMES.map((name, i) => [name, refined(int32(), own[i as Tm] ?? {})])),
    tm_gmtoff: 'int64',
  });
  const pointer = pointerTo({ ...shape, layout: { ...shape.layout, size: [SIZE, SIZE] } }, { use });
  const { fit, check } = pointer.type;
  return refined(pointer, {
    c: 'struct tm',
    structured: true,
    wasm32,
    ...more,
    fit(frame, limit, tight) {
      fit?.call(this, frame, limit, tight);
      const { block, value } = frame.args[this.position];
      if (use !== 'out')
        block.bytes.fill(0, value + GMTOFF - 4, value + GMTOFF).fill(0, value + GMTOFF + 8, value + SIZE);
      return more.fit?.call(this, frame, limit, tight) ?? true;
    },
    check(frame) {
      return frame.callCount > 1
        ? 'a case of its own for each call'
        : (check?.call(this, frame) ?? more.check?.call(this, frame));
    },
  });
}

export const fieldOf = ({ block, value }: Operand, field: Tm): number =>
  block.view.getInt32(value + 4 * field, true);
export const setField = ({ block, value }: Operand, field: Tm, number: number): void =>
  block.view.setInt32(value + 4 * field, number, true);
export const offsetOf = ({ block, value }: Operand): number =>
  Number(block.view.getBigInt64(value + GMTOFF, true));
export const setOffset = ({ block, value }: Operand, seconds: number): void =>
  block.view.setBigInt64(value + GMTOFF, BigInt(seconds), true);

/** In seconds, as if the fields were in UTC. */
export function localOf(operand: Operand, seconds = fieldOf(operand, Tm.Sec)): number {
  const days = daysTo(1900 + fieldOf(operand, Tm.Year), fieldOf(operand, Tm.Mon), fieldOf(operand, Tm.Mday));
  return DAY * days + 3600 * fieldOf(operand, Tm.Hour) + 60 * fieldOf(operand, Tm.Min) + seconds;
}

/** The nine `int` fields of an argument of a stored case, and then its `tm_gmtoff`. */
export function fieldsIn(subject: Case, position: number): number[] {
  const pointer = subject.calls[0][position] as Pointer;
  const { bytes } = subject.buffers[bufferIndex(subject, pointer)];
  const words = new Int32Array(bytes.slice(pointer.offset, pointer.offset + GMTOFF + 4).buffer);
  return [...words.subarray(0, FIELD_NAMES.length), words[GMTOFF / 4]];
}

/** The least and the greatest value of each field, in order. */
export const RANGES: readonly (readonly [number, number])[] = [
  [0, 60],
  [0, 59],
  [0, 23],
  [1, 31],
  [0, 11],
  [-(2 ** 31), 2 ** 31 - 1902],
  [0, 6],
  [0, 365],
];

export const isInRange = (field: Tm, value: number): boolean =>
  value >= RANGES[field][0] && value <= RANGES[field][1];

/** Makes it a true date, with the weekday and the day of the year that go with it. */
export function settleDate(operand: Operand): void {
  for (let field = Tm.Sec; field <= Tm.Year; field++)
    setField(operand, field, Math.max(RANGES[field][0], Math.min(RANGES[field][1], fieldOf(operand, field))));
  const [year, month] = [1900 + fieldOf(operand, Tm.Year), fieldOf(operand, Tm.Mon)];
  if (fieldOf(operand, Tm.Mday) > 28)
    setField(operand, Tm.Mday, Math.min(fieldOf(operand, Tm.Mday), daysIn(year, month)));
  const days = daysTo(year, month, fieldOf(operand, Tm.Mday));
  setField(operand, Tm.Wday, weekdayOf(days));
  setField(operand, Tm.Yday, days - daysTo(year, 0, 1));
}

const YEARS = [
  1970, 1969, 1900, 2000, 2100, 2038, 1999, 1600, 999, 1000, 100, 99, 9, 1, 0, -1, -100, 9999, 10_000,
  275_760, 275_761, -271_821, -271_822,
];

export function drawYear(rng: Rng): number {
  const roll = rng.below(16);
  if (roll < 9) return rng.between(1960, 2040);
  if (roll < 13) return rng.pick(YEARS);
  return roll === 13
    ? rng.between(-500, 12_000)
    : roll === 14
      ? rng.bits() >> rng.between(1, 20)
      : rng.pick([2 ** 31 - 2, 1901 - 2 ** 31]);
}

/** A time of day and a date, often around New Year or the end of February. Its other fields are 0. */
export function writeDate(rng: Rng, block: Block, year: number): void {
  const roll = rng.below(8);
  const { words } = block;
  block.length = 0;
  block.resize(SIZE, 0);
  words[Tm.Sec] = rng.oneIn(4) ? rng.pick([0, 59, 60]) : rng.below(60);
  words[Tm.Min] = rng.oneIn(4) ? rng.pick([0, 59]) : rng.below(60);
  words[Tm.Hour] = rng.oneIn(3) ? rng.pick([0, 12, 23]) : rng.below(24);
  words[Tm.Mon] = roll < 4 ? [0, 11, 1, 2][roll] : rng.below(12);
  words[Tm.Mday] =
    roll < 4 ? [1 + rng.below(8), 31 - rng.below(7), 28 + rng.below(2), 1][roll] : rng.between(1, 31);
  words[Tm.Year] = year - 1900;
}

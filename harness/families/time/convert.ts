// Between seconds and fields.
import { bufferIndex, type Case, type Pointer } from '../../case/case.js';
import { EOVERFLOW } from '../../case/errno.js';
import { readField, scalarField } from '../../case/fields.js';
import type { Frame } from '../../case/frame.js';
import { contract } from '../../contract/declare.js';
import type { Draw } from '../../contract/ingredients/draw.js';
import { returns } from '../../contract/returns.js';
import { product, upTo } from '../../contract/scope.js';
import type { Spec } from '../../contract/spec.js';
import { nested, setting, type Traits } from '../../contract/traits.js';
import { type Param, refined } from '../../contract/type.js';
import { int64 } from '../../contract/types/integers.js';
import { pointerTo, withMembers } from '../../contract/types/pointers.js';
import { addCall } from '../calls.js';
import { unpromisedIf } from '../types.js';
import { DAY, daysIn, daysTo, yearAt, yearTrait } from './calendar.js';
import { drawYear, FIELD_NAMES, fieldOf, fieldsIn, isInRange, localOf, tm, Tm, writeDate } from './tm.js';
import {
  drawMoment,
  drawZone,
  IN_ZONE,
  isInZoneYears,
  isLocalInZoneYears,
  whyNotInZone,
  whyNotLocal,
  writeLocalTime,
} from './zones.js';

export const timeT: Param<number> = refined(int64(), { c: 'time_t' });

const zoneTraits = ({ zone }: Case): Traits => [zone && nested('time zone', setting(zone))];

function addTime(frame: Frame, seconds: bigint): void {
  const t = frame.addBlock('t');
  t.view.setBigInt64(0, seconds, true);
  t.length = 8;
  addCall(frame, t, frame.addBlock('tm'));
}

function drawSeconds(draw: Draw, zoned: boolean): bigint {
  const { rng } = draw;
  if (zoned && drawZone(draw)) return BigInt(drawMoment(draw));
  if (rng.oneIn(8)) return BigInt(timeT.type.pick?.(draw, 0) ?? 0);
  const year = rng.oneIn(32) ? rng.pick([2 ** 31 + 1899, 1900 - 2 ** 31]) + rng.below(2) : drawYear(rng);
  const days = rng.oneIn(2)
    ? daysTo(year, rng.pick([0, 2]), 1 - rng.below(2))
    : daysTo(year, 0, 1 + rng.below(365));
  return BigInt(days) * BigInt(DAY) + BigInt(rng.oneIn(2) ? rng.between(-1, 1) : rng.below(DAY));
}

function secondsIn(subject: Case): bigint {
  const pointer = subject.calls[0][0] as Pointer;
  return readField(
    subject.buffers[bufferIndex(subject, pointer)].bytes,
    pointer.offset,
    scalarField('int64'),
  ) as bigint;
}

const timeIn = ({ args: [t] }: Frame): number => Number(t.block.view.getBigInt64(t.value, true));

/** `gmtime_r`, or with `zoned` `localtime_r`. */
export function toFields(zoned: boolean): Spec {
  const t = refined(pointerTo(timeT, { use: 'in' }), {
    declines: (frame, offers) => whyNotInZone(frame, timeIn(frame), offers),
    traits: (subject) => [...zoneTraits(subject), yearTrait(yearAt(Number(secondsIn(subject))))],
    // The same day a whole number of days or years nearer to 1970.
    *farSteps(subject) {
      const seconds = secondsIn(subject);
      const cycle = 146_097n * BigInt(DAY);
      for (const other of [
        seconds - (seconds % BigInt(DAY)),
        seconds - (seconds % 3600n),
        seconds % cycle,
        seconds % (1461n * BigInt(DAY)),
        seconds % BigInt(DAY),
      ])
        yield withMembers(this, subject, [[(this.layout?.members ?? [])[0], other]]);
    },
  });
  const fields = tm('out', false, { fit: (frame) => isInZoneYears(frame, timeIn(frame)) });
  return contract({
    params: { t, tm: unpromisedIf(fields, (result) => result === 0) },
    returns: { ...returns.pointer, c: 'struct tm *' },
    binding: zoned ? IN_ZONE : {},
    cases: {
      write(draw) {
        draw.frame.clear();
        addTime(draw.frame, drawSeconds(draw, zoned));
      },
      scope: () => [
        product(
          'the first second of every month from 1896 to 2104, and the one before it',
          [upTo(2104, 1896), upTo(11), [0, 1]],
          (frame, [year, month, back]) => addTime(frame, BigInt(DAY * daysTo(year, month, 1) - back)),
        ),
      ],
      boundaries: {
        'before 1970': ({ args }) => args[0].block.words[1] < 0,
        "past Date's range": ({ args }) => args[0].block.words[1] > 2012,
      },
    },
  });
}

/** A date with some fields out of range, and junk in those that the function must not read. */
function writeFields(draw: Draw, zoned: boolean): void {
  const { frame, rng } = draw;
  frame.clear();
  const block = frame.addBlock('tm');
  const { words } = block;
  writeDate(rng, block, drawYear(rng));
  const inZone = zoned && drawZone(draw);
  if (inZone) writeLocalTime(draw, block);
  else if (rng.oneIn(32)) words[Tm.Year] = rng.pick([2 ** 31 - 1, -(2 ** 31)]);
  while (rng.oneIn(2))
    words[rng.below(Tm.Year)] += inZone || rng.oneIn(2) ? rng.between(-70, 70) : rng.bits() >> rng.below(24);
  if (rng.oneIn(2)) for (const field of [Tm.Wday, Tm.Yday]) words[field] = rng.between(-2, 400);
  words[Tm.Isdst] = rng.pick(inZone ? [-1, -1, 0, 1] : zoned ? [-1, 0] : [-1, 0, 1]);
  addCall(frame, block);
}

function fieldTraits(subject: Case): Traits {
  const fields = fieldsIn(subject, 0);
  const [year, month] = [1900 + fields[Tm.Year], fields[Tm.Mon]];
  const isOut = (field: Tm): boolean =>
    !isInRange(field, fields[field]) ||
    (field === Tm.Mday && fields[field] > daysIn(year, month)) ||
    (field === Tm.Sec && fields[field] === 60);
  return [
    ...zoneTraits(subject),
    yearTrait(year),
    fields[Tm.Isdst] !== 0 && `tm_isdst ${fields[Tm.Isdst] < 0 ? 'negative' : 'positive'}`,
    ...upTo(Tm.Mon).map(
      (field) =>
        isOut(field) && `out of range > ${FIELD_NAMES[field]} ${fields[field] <= 0 ? 'too low' : 'too high'}`,
    ),
  ];
}

/** The times whose year fits `tm_year`. */
const [EARLIEST, LATEST] = [-1, 1].map((sign) => DAY * daysTo(1900 + sign * 2 ** 31, 0, 1));

/** `timegm`, or with `zoned` `mktime`. */
export function toSeconds(zoned: boolean): Spec {
  const fields = tm('both', true, {
    fit: (frame) =>
      frame.zone === undefined ||
      isLocalInZoneYears(frame, localOf(frame.args[0]), fieldOf(frame.args[0], Tm.Isdst)),
    check(frame) {
      const [operand] = frame.args;
      const seconds = Math.max(0, Math.min(59, fieldOf(operand, Tm.Sec)));
      const unsettled = localOf(operand, seconds);
      if (seconds !== fieldOf(operand, Tm.Sec) && !(unsettled > EARLIEST && unsettled < LATEST))
        return 'a tm_sec in its range where the year overflows without it, since glibc carries the seconds last';
      return zoned ? whyNotLocal(frame, localOf(operand), unsettled, fieldOf(operand, Tm.Isdst)) : undefined;
    },
    declines: (frame, offers) =>
      frame.zone === undefined ? undefined : whyNotInZone(frame, localOf(frame.args[0]), offers),
    traits: fieldTraits,
  });
  return contract({
    params: { tm: unpromisedIf(fields, (result, errno) => result === -1 && errno === EOVERFLOW) },
    returns: { ...returns.int64, c: 'time_t' },
    binding: zoned ? IN_ZONE : {},
    cases: {
      write: (draw) => writeFields(draw, zoned),
      scope: () => [
        product(
          'every day from -1 to 32 of every month from -1 to 12, in 1900, 1970, 2000 and 2001',
          [[0, 70, 100, 101], upTo(12, -1), upTo(32, -1)],
          (frame, date) => {
            const block = frame.addBlock('tm');
            block.resize(56, 0);
            block.words.set(date.toReversed(), Tm.Mday);
            addCall(frame, block);
          },
        ),
      ],
      boundaries: {
        'a field out of range': ({ args }) => !isInRange(Tm.Hour, fieldOf(args[0], Tm.Hour)),
        'before the year 100': ({ args }) => fieldOf(args[0], Tm.Year) < -1800,
      },
    },
  });
}

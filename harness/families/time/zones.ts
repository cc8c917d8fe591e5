// Real ports take their time zones from `Date`, whose data is not glibc's. So a zone is used only in years where the two agree.
import type { Block, Frame } from '../../case/frame.js';
import { type Draw, ZONES } from '../../contract/ingredients/draw.js';
import type { Binding } from '../../contract/spec.js';
import { DAY, daysTo, yearAt } from './calendar.js';
import { PLACES, yearsIn, ZONED } from './places.js';

interface Offset {
  readonly offset: number;
  readonly summer: boolean;
}

/** One year of a zone as glibc has it, with a month more at each end. */
export interface ZoneYear {
  readonly first: Offset;
  readonly changes: readonly (Offset & { readonly at: number })[];
  /** `Date` has the same offsets, and summer time is the greater of January's and July's. */
  readonly agrees: boolean;
}

/** NaN outside the range of `Date`. */
const yearOf = (seconds: number): number => new Date(1000 * seconds).getUTCFullYear();

const known = new Map<string, Map<number, ZoneYear>>();

function measureYear(frame: Frame, year: number): ZoneYear {
  const [start, end] = [daysTo(year, -1, 1), daysTo(year, 13, 1)].map((days) => days * DAY);
  const first = frame.localOffset(start);
  const offsetOfDate = (seconds: number): number =>
    Math.round(-60 * new Date(1000 * seconds).getTimezoneOffset());
  const standard = Math.min(...[0, 6].map((month) => offsetOfDate(DAY * daysTo(year, month, 1))));
  let agrees = true;
  const look = (seconds: number): Offset => {
    const own = frame.localOffset(seconds);
    agrees &&= own.offset === offsetOfDate(seconds) && own.summer === own.offset > standard;
    return own;
  };
  const changes = [];
  for (let at = start, before = first; at < end; at += 7 * DAY) {
    const next = look(at + 7 * DAY);
    let [low, high] = [at, at + 7 * DAY];
    while (next.offset !== before.offset && high - low > 1) {
      const middle = Math.floor((low + high) / 2);
      if (look(middle).offset === before.offset) low = middle;
      else high = middle;
    }
    if (next.offset !== before.offset) changes.push({ ...next, at: high });
    before = next;
  }
  return { first, changes, agrees };
}

/** For the frame's zone, which it must have, around a time. */
export function zoneYear(frame: Frame, seconds: number): ZoneYear {
  // Stored cases of other years were often shrunk to the first second that `yearAt` puts in a year that agrees.
  const year = yearsIn(frame.zone).includes(yearOf(seconds)) ? yearOf(seconds) : yearAt(seconds);
  if (!(Math.abs(year) < 100_000)) return { first: { offset: 0, summer: false }, changes: [], agrees: false };
  const years = known.get(frame.zone as string) ?? new Map<number, ZoneYear>();
  if (!years.has(year)) known.set(frame.zone as string, years.set(year, measureYear(frame, year)));
  return years.get(year) as ZoneYear;
}

let hasData: boolean | undefined;

/** Without its files glibc takes every zone for UTC. */
function hasZoneData(frame: Frame): boolean {
  if (hasData !== undefined) return hasData;
  const { zone } = frame;
  frame.zone = 'Asia/Kolkata';
  hasData = frame.localOffset(0).offset !== 0;
  frame.zone = zone;
  return hasData;
}

export const IN_ZONE: Binding = {
  ...ZONED,
  caveat: (frame) =>
    hasZoneData(frame)
      ? undefined
      : 'Local times were tried in UTC only, since glibc finds no time zone data (on Debian: apt-get install tzdata).',
};

export function whyNotInZone(
  frame: Frame,
  seconds: number,
  offers: (name: string) => boolean,
): string | undefined {
  if (frame.zone === undefined) return undefined;
  if (!offers(ZONES)) return 'a time zone, which a WebAssembly module does not follow';
  return zoneYear(frame, seconds).agrees
    ? undefined
    : "a time zone for which this machine's glibc has no data, or not that of Date";
}

/**
 * Whether a case may be made at a time in the frame's zone: its year must be one of the zone's, there and in UTC.
 * This is a rule of fitting and not of checking, so a stored case of another year still runs.
 */
export function isInZoneYears(frame: Frame, seconds: number): boolean {
  if (frame.zone === undefined) return true;
  const years = yearsIn(frame.zone);
  const isIn = (time: number): boolean => years.includes(yearOf(time));
  return isIn(seconds) && isIn(seconds + frame.localOffset(seconds).offset);
}

/** The most by which a `tm_isdst` that is out of season moves a time. */
const SHIFT = 3600;

/** The same for a local time, in seconds as if it were UTC. */
export function isLocalInZoneYears(frame: Frame, local: number, summer: number): boolean {
  if (frame.zone === undefined) return true;
  const own = frame.localOffset(local);
  const shift = summer < 0 ? 0 : SHIFT * (Number(own.summer) - Number(summer > 0));
  return isInZoneYears(frame, local - own.offset) && isInZoneYears(frame, local - own.offset + shift);
}

/** Gives the frame a zone, or none. True if it has one. */
export function drawZone(draw: Draw): boolean {
  const { frame, rng } = draw;
  if (rng.oneIn(96))
    draw.zone = draw.offers(ZONES) && hasZoneData(frame) && !rng.oneIn(3) ? rng.pick(PLACES).zone : undefined;
  frame.zone = draw.zone;
  return frame.zone !== undefined;
}

/** A time in the frame's zone, most often near a change of its offset. */
export function drawMoment({ frame, rng }: Draw): number {
  const seconds = DAY * daysTo(rng.pick(yearsIn(frame.zone)), 0, 1 + rng.below(365)) + rng.below(DAY);
  const { changes } = zoneYear(frame, seconds);
  return changes.length === 0 || rng.oneIn(3)
    ? seconds
    : rng.pick(changes).at + 900 * rng.between(-12, 12) - rng.below(2);
}

/** Writes such a time into the fields from `tm_sec` to `tm_year`. */
export function writeLocalTime(draw: Draw, { words }: Block): void {
  const moment = drawMoment(draw);
  const date = new Date(1000 * (moment + draw.frame.localOffset(moment).offset));
  words.set([
    date.getUTCSeconds(),
    date.getUTCMinutes(),
    date.getUTCHours(),
    date.getUTCDate(),
    date.getUTCMonth(),
    date.getUTCFullYear() - 1900,
  ]);
}

/**
 * Completes "mktime needs ..." for a local time, in seconds as if it were UTC. glibc carries the seconds last, so
 * `unsettled` is the time with those cut to their range.
 */
export function whyNotLocal(
  frame: Frame,
  local: number,
  unsettled: number,
  summer: number,
): string | undefined {
  const { first, changes, agrees } =
    frame.zone === undefined ? { first: undefined, changes: [], agrees: true } : zoneYear(frame, local);
  // Such a case is declined, and a case file that has it stays valid on every machine.
  if (!agrees) return undefined;
  if (summer > 0 && changes.length < 2) return 'a zone with summer time, for a tm_isdst above 0';
  if (frame.zone !== undefined && Math.abs(local - unsettled) > DAY)
    return 'less than a day of seconds, in a zone other than UTC';
  for (const [i, { at, offset }] of changes.entries()) {
    const before = (i > 0 ? changes[i - 1] : first)?.offset ?? 0;
    const [low, high] = [at + Math.min(before, offset), at + Math.max(before, offset)];
    const touches = Math.max(local, unsettled) >= low && Math.min(local, unsettled) < high;
    if (touches && (summer < 0 || local !== unsettled))
      return 'a local time that occurs once, or a tm_isdst that says which is meant';
  }
  return undefined;
}

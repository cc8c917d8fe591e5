// The local time zone, as `Date` has it. Summer time is the greater of January's offset and July's.
import { DAY, dateOf, daysTo } from './calendar.js';
import { secondsOf, type Tm } from './tm.js';

/** The calendar repeats after 400 years. */
const CYCLE = 146_097 * DAY;

/** A time that `Date` can hold, at the same place in the calendar. */
function withinDate(seconds: bigint): number {
  const cycles = seconds / BigInt(CYCLE);
  return Number(
    cycles > 1n || cycles < -1n
      ? (seconds % BigInt(CYCLE)) + (cycles > 0n ? 1n : -1n) * BigInt(CYCLE)
      : seconds,
  );
}

const offsetAt = (seconds: number): number =>
  0 - Math.round(60 * new Date(1000 * seconds).getTimezoneOffset());

/** The offsets in January and in July of the year of a time. */
function seasonsOf(seconds: number): number[] {
  const { year } = dateOf(Math.floor(seconds / DAY));
  return [0, 6].map((month) => offsetAt(DAY * daysTo(year, month, 1)));
}

/** The offset from UTC in seconds, and whether it is that of summer time. */
export function zoneAt(seconds: bigint): Pick<Tm, 'gmtoff' | 'isdst'> {
  const near = withinDate(seconds);
  const gmtoff = offsetAt(near);
  return { gmtoff, isdst: Number(gmtoff > Math.min(...seasonsOf(near))) };
}

/** The moment of a local time. Unless `isdst` is negative, it says which of the zone's offsets the fields are in. */
export function momentOf(tm: Tm): bigint {
  const local = secondsOf(tm);
  const near = withinDate(local);
  if (tm.isdst >= 0) return local - BigInt((tm.isdst > 0 ? Math.max : Math.min)(...seasonsOf(near)));
  return local - BigInt(offsetAt(near - offsetAt(near - offsetAt(near))));
}

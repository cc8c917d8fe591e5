// Between seconds and fields. A year that does not fit `tm_year` is `EOVERFLOW`.
import { EOVERFLOW, fail } from '../errno.js';
import type { Env, Ptr } from '../types.js';
import { dateOf, DAY, daysTo, modulo, weekdayOf } from './calendar.js';
import { readTm, secondsOf, type Tm, writeFields, writeOffset } from './tm.js';
import { momentOf, zoneAt } from './zone.js';

const UTC = { gmtoff: 0, isdst: 0 };

function store(env: Env, tm: Ptr, seconds: bigint, { gmtoff, isdst }: Pick<Tm, 'gmtoff' | 'isdst'>): Ptr {
  const local = seconds + BigInt(gmtoff);
  const time = modulo(Number(local % BigInt(DAY)), DAY);
  const days = Number((local - BigInt(time)) / BigInt(DAY));
  const { year, month, day } = dateOf(days);
  if (((year - 1900) | 0) !== year - 1900) return fail(env, EOVERFLOW, 0);
  writeFields(env, tm, {
    sec: time % 60,
    min: Math.floor(time / 60) % 60,
    hour: Math.floor(time / 3600),
    mday: day,
    mon: month,
    year,
    wday: weekdayOf(days),
    yday: days - daysTo(year, 0, 1),
    isdst,
    gmtoff,
  });
  writeOffset(env, tm, gmtoff);
  return tm;
}

export function gmtime_r(env: Env, t: Ptr, tm: Ptr): Ptr {
  return store(env, tm, env.view.getBigInt64(t, true), UTC);
}

export function localtime_r(env: Env, t: Ptr, tm: Ptr): Ptr {
  const seconds = env.view.getBigInt64(t, true);
  return store(env, tm, seconds, zoneAt(seconds));
}

/** Reads fields that may be out of range, and writes them all back in range. */
export function timegm(env: Env, tm: Ptr): bigint {
  const seconds = secondsOf(readTm(env, tm));
  return store(env, tm, seconds, UTC) === 0 ? -1n : seconds;
}

/** `timegm` in local time. */
export function mktime(env: Env, tm: Ptr): bigint {
  const seconds = momentOf(readTm(env, tm));
  return store(env, tm, seconds, zoneAt(seconds)) === 0 ? -1n : seconds;
}

export const difftime = (_: Env, end: bigint, start: bigint): number => Number(end - start);

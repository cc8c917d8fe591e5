// `struct tm` in memory. Its `tm_zone` is never written.
import { readString } from '../support/env.js';
import type { Env, Ptr } from '../types.js';
import { DAY, daysTo } from './calendar.js';

const GMTOFF = 40;
const ZONE = 48;

/** Unlike `tm_year`, `year` is the whole year. */
export interface Tm {
  sec: number;
  min: number;
  hour: number;
  mday: number;
  mon: number;
  year: number;
  wday: number;
  yday: number;
  isdst: number;
  gmtoff: number;
}

export function readTm({ view }: Env, at: Ptr): Tm {
  const field = (index: number): number => view.getInt32(at + 4 * index, true);
  return {
    sec: field(0),
    min: field(1),
    hour: field(2),
    mday: field(3),
    mon: field(4),
    year: field(5) + 1900,
    wday: field(6),
    yday: field(7),
    isdst: field(8),
    gmtoff: field(GMTOFF / 4),
  };
}

/** The text of `tm_zone`. A caller need not have set that unless it is asked for, so it is no part of `readTm`. */
export function readZoneName(env: Env, at: Ptr): string {
  const name = env.view.getUint32(at + ZONE, true);
  return name === 0 ? '' : readString(env, name);
}

/** Leaves `tm_gmtoff` as it is, since that may hold more than `readTm` reads. */
export function writeFields(
  { view }: Env,
  at: Ptr,
  { sec, min, hour, mday, mon, year, wday, yday, isdst }: Tm,
): void {
  const fields = [sec, min, hour, mday, mon, year - 1900, wday, yday, isdst];
  for (let i = 0; i < fields.length; i++) view.setInt32(at + 4 * i, fields[i], true);
}

export const writeOffset = ({ view }: Env, at: Ptr, seconds: number): void =>
  view.setBigInt64(at + GMTOFF, BigInt(seconds), true);

/** From 1970, as if the fields were in UTC. They may be out of range. */
export function secondsOf({ sec, min, hour, mday, mon, year }: Tm): bigint {
  return BigInt(daysTo(year, mon, mday)) * BigInt(DAY) + BigInt(3600 * hour + 60 * min + sec);
}

import { daysTo, weekdayOf } from '../time/calendar.js';
import { readTm } from '../time/tm.js';
import type { Env, Ptr } from '../types.js';
import type { FormatLimits } from './formats.js';
import { decline } from './limits.js';

const DIRECTIVE = /%([-_0^#]*)(\d*)([EO]?)([^])/g;

/** The `Date` whose local time is that of a `struct tm`. Declines a call that it cannot carry, or that asks for more than is offered. */
export function dateFor(env: Env, format: string, at: Ptr, limits: FormatLimits): Date {
  const { sec, min, hour, mday, mon, year, wday, yday, gmtoff } = readTm(env, at);
  const date = new Date(2000, 0, 1);
  date.setFullYear(year, mon, mday);
  date.setHours(hour, min, sec);
  for (const [, flags, width, modifier, conversion] of format.matchAll(DIRECTIVE)) {
    if (conversion !== '%' && !(limits.conversions?.includes(conversion) ?? conversion !== 'Z'))
      decline(`the conversion %${conversion}`);
    for (const flag of flags + modifier)
      if (limits.flags?.includes(flag) === false) decline(`the flag "${flag}"`);
    if (width !== '' && limits.widths === false) decline('a width');
    if ('zZ'.includes(conversion) && gmtoff !== -60 * date.getTimezoneOffset())
      decline("an offset other than the time zone's");
  }
  // The weeks of a year reach into the years beside it.
  if (year <= -271_820 || year >= 275_759) decline("a year outside Date's range");
  if (sec === 60) decline('a leap second');
  const days = daysTo(year, mon, mday);
  const isTrue =
    date.getDate() === mday &&
    date.getHours() === hour &&
    wday === weekdayOf(days) &&
    yday === days - daysTo(year, 0, 1);
  return isTrue ? date : decline('fields that no Date has');
}

// As much of the calendar as it takes to make cases and to describe them.
export const DAY = 86_400;

/** Days from 1970 to a date. The month counts from 0, and it and the day may be out of range. */
export function daysTo(year: number, month: number, day: number): number {
  // The calendar repeats every 400 years, and `Date` has room for one such cycle.
  const whole = year + Math.floor(month / 12);
  const cycles = Math.floor((whole - 2000) / 400);
  return (
    Date.UTC(whole - 400 * cycles, month - 12 * Math.floor(month / 12)) / (1000 * DAY) +
    146_097 * cycles +
    day -
    1
  );
}

export const yearAt = (seconds: number): number => 1970 + Math.floor(seconds / (365.2425 * DAY));
export const weekdayOf = (days: number): number => (((days + 4) % 7) + 7) % 7;
export const daysIn = (year: number, month: number): number =>
  daysTo(year, month + 1, 1) - daysTo(year, month, 1);

export function yearTrait(year: number): string | false {
  if (Math.abs(year) >= 2 ** 31) return 'year out of range';
  if (year > 9999) return year > 275_760 ? "past 9999 > past Date's range" : 'past 9999';
  if (year >= 1970) return year >= 2038 && 'past 2038';
  const steps = ['before 1970', 'before 1000', 'before 100', 'negative year', "before Date's range"];
  return steps.slice(0, [1970, 1000, 100, 0, -271_820].filter((limit) => year < limit).length).join(' > ');
}

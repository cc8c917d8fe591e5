// The Gregorian calendar, carried back and forth without end.
export const DAY = 86_400;
export const DAYS = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');
export const MONTHS =
  'January February March April May June July August September October November December'.split(' ');

/** The conversions that stand for others, in the C locale. */
export const COMPOUNDS: Readonly<Record<string, string | undefined>> = {
  c: '%a %b %e %H:%M:%S %Y',
  D: '%m/%d/%y',
  F: '%Y-%m-%d',
  r: '%I:%M:%S %p',
  R: '%H:%M',
  T: '%H:%M:%S',
  x: '%m/%d/%y',
  X: '%H:%M:%S',
};

const DAYS_BEFORE = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334];

/** Never negative. */
export const modulo = (value: number, divisor: number): number => ((value % divisor) + divisor) % divisor;

const leapYearsTo = (year: number): number =>
  Math.floor(year / 4) - Math.floor(year / 100) + Math.floor(year / 400);

/** Days from 1970 to a date. The month counts from 0, and it and the day may be out of range. */
export function daysTo(year: number, month: number, day: number): number {
  year += Math.floor(month / 12);
  month = modulo(month, 12);
  const leapDays = leapYearsTo(month < 2 ? year - 1 : year) - leapYearsTo(1969);
  return 365 * (year - 1970) + leapDays + DAYS_BEFORE[month] + day - 1;
}

export function dateOf(days: number): { year: number; month: number; day: number } {
  let year = 1971 + Math.floor(days / 365.2425);
  while (daysTo(year, 0, 1) > days) year--;
  let month = Math.min(11, Math.floor((days - daysTo(year, 0, 1)) / 29));
  while (daysTo(year, month, 1) > days) month--;
  return { year, month, day: days - daysTo(year, month, 0) };
}

/** Sunday is 0. */
export const weekdayOf = (days: number): number => modulo(days + 4, 7);

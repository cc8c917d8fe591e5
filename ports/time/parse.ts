import { isSpace, skipSpace, ZERO } from '../stdlib/characters.js';
import { readString } from '../support/env.js';
import type { Env, Ptr } from '../types.js';
import { COMPOUNDS, dateOf, DAYS, daysTo, MONTHS, weekdayOf } from './calendar.js';
import { readTm, type Tm, writeFields, writeOffset } from './tm.js';

/** The fields that the text gives, and what it says besides. */
interface Found extends Partial<Tm> {
  century?: number;
  /** The year has two digits, the hour is one of twelve, and it is after noon. */
  shortYear?: boolean;
  shortHour?: boolean;
  pm?: boolean;
}

/** By conversion: the least and the greatest number that it takes, and what that says. */
const NUMBERS: Readonly<Record<string, readonly [number, number, (value: number) => Found] | undefined>> = {
  C: [0, 99, (century) => ({ century })],
  d: [1, 31, (mday) => ({ mday })],
  H: [0, 23, (hour) => ({ hour, shortHour: false })],
  I: [1, 12, (hour) => ({ hour: hour % 12, shortHour: true })],
  j: [1, 366, (day) => ({ yday: day - 1 })],
  m: [1, 12, (month) => ({ mon: month - 1 })],
  M: [0, 59, (min) => ({ min })],
  S: [0, 61, (sec) => ({ sec })],
  u: [1, 7, (day) => ({ wday: day % 7 })],
  U: [0, 53, () => ({})],
  w: [0, 6, (wday) => ({ wday })],
  y: [0, 99, (year) => ({ year: year + (year < 69 ? 2000 : 1900), shortYear: true })],
  Y: [0, 9999, (year) => ({ year, shortYear: false })],
};

const NAMES: Readonly<Record<string, readonly [readonly string[], (index: number) => Found] | undefined>> = {
  a: [DAYS, (wday) => ({ wday })],
  b: [MONTHS, (mon) => ({ mon })],
  p: [['AM', 'PM'], (half) => ({ pm: half === 1 })],
};

const SYNONYMS: Readonly<Record<string, string | undefined>> = {
  A: 'a',
  B: 'b',
  e: 'd',
  h: 'b',
  k: 'H',
  l: 'I',
  t: 'n',
  W: 'U',
};

const OFFSET = /^(?:Z|([-+])(\d\d)(?::?([0-5]\d)|(?!:?\d)))/;

/** Each of its readers moves past what it takes, and says whether that matched. */
class Parser {
  readonly found: Found = {};

  constructor(
    private readonly env: Env,
    public at: Ptr,
  ) {}

  format(format: string): boolean {
    for (let i = 0; i < format.length; i++)
      if (!(format[i] === '%' ? this.conversion(format[++i]) : this.literal(format.charCodeAt(i))))
        return false;
    return true;
  }

  private literal(byte: number): boolean {
    if (isSpace(byte)) this.at = skipSpace(this.env.mem, this.at);
    return isSpace(byte) || this.env.mem[this.at++] === byte;
  }

  private conversion(given: string): boolean {
    const letter = SYNONYMS[given] ?? given;
    const [number, names, compound] = [NUMBERS[letter], NAMES[letter], COMPOUNDS[letter]];
    if (number) return this.number(...number);
    if (names) return this.name(...names);
    if (letter === 'z') return this.offset();
    if (letter === 'n' || letter === '%') return this.literal(letter === 'n' ? 0x20 : 0x25);
    return compound !== undefined && this.format(compound);
  }

  /** It takes no more digits than `most` has, and none that would put the number far past it. */
  private number(least: number, most: number, meaning: (value: number) => Found): boolean {
    const { mem } = this.env;
    const start = (this.at = skipSpace(mem, this.at));
    const end = start + String(most).length;
    let value = 0;
    while (this.at < end && 10 * value <= most && mem[this.at] >= ZERO && mem[this.at] <= ZERO + 9)
      value = 10 * value + mem[this.at++] - ZERO;
    Object.assign(this.found, meaning(value));
    return this.at > start && value >= least && value <= most;
  }

  /** The whole name, or else its first three letters, in either case. */
  private name(names: readonly string[], meaning: (index: number) => Found): boolean {
    const text = readString(this.env, this.at, 9).toLowerCase();
    const index = names.findIndex((name) => text.startsWith(name.slice(0, 3).toLowerCase()));
    if (index < 0) return false;
    this.at += text.startsWith(names[index].toLowerCase()) ? names[index].length : 3;
    Object.assign(this.found, meaning(index));
    return true;
  }

  private offset(): boolean {
    this.at = skipSpace(this.env.mem, this.at);
    const match = OFFSET.exec(readString(this.env, this.at, 6));
    if (!match) return false;
    const [{ length }, sign, hours = '0', minutes = '0'] = match;
    this.found.gmtoff = (sign === '-' ? -60 : 60) * (60 * Number(hours) + Number(minutes));
    this.at += length;
    return true;
  }
}

/** Once a part of the date is given, the weekday and the day of the year follow from it, unless they are given too. */
function settle(tm: Tm, found: Found): void {
  const { century, year, mon, mday, wday, yday } = found;
  Object.assign(tm, found);
  if (found.shortHour && found.pm) tm.hour += 12;
  if (century !== undefined) tm.year = 100 * century + (found.shortYear ? tm.year % 100 : 0);
  if ((century ?? year ?? mon ?? mday) === undefined) return;
  if (wday === undefined && yday !== undefined) {
    const date = dateOf(daysTo(tm.year, 0, yday + 1));
    [tm.mon, tm.mday] = [mon ?? date.month, mday ?? date.day];
  }
  const days = daysTo(tm.year, tm.mon, tm.mday);
  tm.wday = wday ?? weekdayOf(days);
  tm.yday = yday ?? days - daysTo(tm.year, 0, 1);
}

/**
 * Returns where the match ends, or NULL. It leaves alone the fields that the format says nothing of, and does not check
 * the day against the month. A week is read and dropped. Flags, modifiers, `%s` and `%Z` never match.
 */
export function strptime(env: Env, s: Ptr, format: Ptr, at: Ptr): Ptr {
  const parser = new Parser(env, s);
  if (!parser.format(readString(env, format))) return 0;
  const tm = readTm(env, at);
  settle(tm, parser.found);
  writeFields(env, at, tm);
  if (parser.found.gmtoff !== undefined) writeOffset(env, at, tm.gmtoff);
  return parser.at;
}

// The text of a `strftime` format, in the C locale.
import { COMPOUNDS, DAYS, daysTo, modulo, MONTHS } from './calendar.js';
import type { Tm } from './tm.js';
import { momentOf } from './zone.js';

const DIRECTIVE = /%([-_0^#]*)(\d*)[EO]?([^])/g;

/** An ISO week belongs to the year of its Thursday. */
function isoWeek({ year, yday, wday }: Tm): { year: number; week: number } {
  const thursday = daysTo(year, 0, 1) + yday + 3 - modulo(wday - 1, 7);
  const own = thursday < daysTo(year, 0, 1) ? year - 1 : thursday < daysTo(year + 1, 0, 1) ? year : year + 1;
  return { year: own, week: Math.floor((thursday - daysTo(own, 0, 1)) / 7) + 1 };
}

/** By conversion: its value, its least number of digits, and what pads it. */
const NUMBERS: Readonly<Record<string, readonly [(tm: Tm) => number, number, '0' | '_'] | undefined>> = {
  C: [({ year }) => Math.floor(year / 100), 2, '0'],
  d: [({ mday }) => mday, 2, '0'],
  e: [({ mday }) => mday, 2, '_'],
  g: [(tm) => modulo(isoWeek(tm).year, 100), 2, '0'],
  G: [(tm) => isoWeek(tm).year, 1, '0'],
  H: [({ hour }) => hour, 2, '0'],
  I: [({ hour }) => hour % 12 || 12, 2, '0'],
  j: [({ yday }) => yday + 1, 3, '0'],
  k: [({ hour }) => hour, 2, '_'],
  l: [({ hour }) => hour % 12 || 12, 2, '_'],
  m: [({ mon }) => mon + 1, 2, '0'],
  M: [({ min }) => min, 2, '0'],
  S: [({ sec }) => sec, 2, '0'],
  u: [({ wday }) => wday || 7, 1, '0'],
  U: [({ yday, wday }) => Math.floor((yday + 7 - wday) / 7), 2, '0'],
  V: [(tm) => isoWeek(tm).week, 2, '0'],
  w: [({ wday }) => wday, 1, '0'],
  W: [({ yday, wday }) => Math.floor((yday + 7 - modulo(wday - 1, 7)) / 7), 2, '0'],
  y: [({ year }) => modulo(year, 100), 2, '0'],
  Y: [({ year }) => year, 1, '0'],
};

function offsetText({ gmtoff, isdst }: Tm): string {
  const minutes = Math.floor(Math.abs(gmtoff) / 60);
  const digits = String(100 * Math.floor(minutes / 60) + (minutes % 60)).padStart(4, '0');
  return isdst < 0 ? '' : (gmtoff < 0 ? '-' : '+') + digits;
}

const WORDS: Readonly<Record<string, ((tm: Tm, zoneName: () => string) => string | undefined) | undefined>> =
  {
    a: ({ wday }) => DAYS[wday]?.slice(0, 3),
    A: ({ wday }) => DAYS[wday],
    b: ({ mon }) => MONTHS[mon]?.slice(0, 3),
    B: ({ mon }) => MONTHS[mon],
    h: ({ mon }) => MONTHS[mon]?.slice(0, 3),
    n: () => '\n',
    p: ({ hour }) => (hour < 12 ? 'AM' : 'PM'),
    P: ({ hour }) => (hour < 12 ? 'am' : 'pm'),
    s: (tm) => String(momentOf(tm)),
    t: () => '\t',
    z: offsetText,
    Z: (_, zoneName) => zoneName(),
    '%': () => '%',
  };

/** The flag `-` drops a number's own padding, but not that of a width. Zeros go after a sign. */
function numberText(value: number, digits: number, padding: string, width: number): string {
  if (padding !== '0') return String(value).padStart(padding === '-' ? width : Math.max(digits, width));
  const sign = value < 0 ? '-' : '';
  return sign + String(Math.abs(value)).padStart(Math.max(digits, width) - sign.length, '0');
}

/** An unknown conversion stays as it is. The modifiers `E` and `O` change nothing. */
export function formatTime(format: string, tm: Tm, zoneName = (): string => ''): string {
  return format.replace(DIRECTIVE, (whole, flags: string, width: string, letter: string) => {
    const padding = flags === '' ? undefined : flags.replace(/[#^]/g, '').at(-1);
    const [number, word, compound] = [NUMBERS[letter], WORDS[letter], COMPOUNDS[letter]];
    if (number) return numberText(number[0](tm), number[1], padding ?? number[2], Number(width));
    const text = word ? (word(tm, zoneName) ?? '?') : compound ? formatTime(compound, tm) : whole;
    const cased =
      flags.includes('#') && 'pZ'.includes(letter)
        ? text.toLowerCase()
        : /[#^]/.test(flags)
          ? text.toUpperCase()
          : text;
    return cased.padStart(Number(width), padding === '0' ? '0' : ' ');
  });
}

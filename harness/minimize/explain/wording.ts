import { hex } from '../../base/text.js';
import { integerOf } from '../../case/convert.js';
import { showValue } from '../../case/literals.js';
import { upTo } from '../../contract/scope.js';
import type { Cycle } from './sweep.js';

const MAX_RANGES = 6;

export const showNumber = (value: number): string => showValue(integerOf(value));

export const showByte = (byte: number): string =>
  byte > 0x20 && byte < 0x7f && byte !== 0x27 && byte !== 0x5c
    ? `'${String.fromCharCode(byte)}'`
    : `0x${hex(byte)}`;

/** `items` must not be empty. */
export function listed(items: readonly string[], last: 'and' | 'or'): string {
  return [items.slice(0, -1).join(', '), items.at(-1)].filter(Boolean).join(` ${last} `);
}

/** Ascending values, with each run of consecutive ones as a range. */
export function rangesOf(values: readonly number[], show = showNumber): string[] {
  const starts = values.filter((value, i) => value - values[i - 1] !== 1);
  const ends = values.filter((value, i) => values[i + 1] - value !== 1);
  return starts.flatMap((start, i) =>
    ends[i] - start > 1 ? `${show(start)} to ${show(ends[i])}` : [...new Set([start, ends[i]])].map(show),
  );
}

export function isBrief(ranges: readonly string[]): boolean {
  return ranges.length <= MAX_RANGES;
}

/** The values, or the first of them when they are many. */
export function someOf(values: readonly number[], show = showNumber): string {
  const ranges = rangesOf(values, show);
  return isBrief(ranges) ? listed(ranges, 'or') : `${listed(ranges.slice(0, 4), 'or')}, among others`;
}

export function showCycle({ period, residues }: Cycle): string {
  const others = upTo(period - 1).filter((residue) => !residues.includes(residue));
  const named = 2 * others.length < residues.length ? others : residues;
  return `${named === others ? 'not ' : ''}${listed(rangesOf(named), 'or')} modulo ${period}`;
}

/** A line on what was seen to fail with the rest of the case as it is. It says nothing of other cases. */
export function failsWhile(condition: string): string {
  return `this case fails while ${condition}`;
}

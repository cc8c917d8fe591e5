import { InvalidArgumentError } from 'commander';

/** A parser for whole numbers in a range. `1e6`, `1_000_000` and `1,000,000` are all a million. */
export function wholeNumber(min: number, max = Number.MAX_SAFE_INTEGER): (text: string) => number {
  return (text) => {
    const value = /^-?(\d+(_\d+)*|\d{1,3}(,\d{3})+|\d+(\.\d+)?e\d+)$/.test(text)
      ? Number(text.replace(/[_,]/g, ''))
      : NaN;
    if (Number.isSafeInteger(value) && value >= min && value <= max) return value;
    const unbounded = min >= 0 ? `of ${min} or more, below 2^53` : 'below 2^53';
    const range = max < Number.MAX_SAFE_INTEGER ? `from ${min} to ${max}` : unbounded;
    throw new InvalidArgumentError(`It must be a whole number ${range}.`);
  };
}

const MILLISECONDS: Readonly<Record<string, number>> = { ms: 1, s: 1000, m: 60_000, h: 3_600_000 };
/** Node's timers go no further. */
const LONGEST_MS = 2 ** 31 - 1;

/** In milliseconds. A bare number is seconds. */
export function duration(text: string): number {
  const [, amount, unit = 's'] = /^(\d+\.?\d*|\.\d+)(ms|s|m|h)?$/.exec(text) ?? [];
  const value = Math.round(Number(amount) * MILLISECONDS[unit]);
  if (value >= 1 && value <= LONGEST_MS) return value;
  throw new InvalidArgumentError('It must be a duration from 1ms to 24 days, such as 500ms, 30s, 10m or 2h.');
}

export function path(text: string): string {
  if (text === '') throw new InvalidArgumentError('It must be a path.');
  return text;
}

export function sentence(text: string): string {
  if (text.trim() === '') throw new InvalidArgumentError('It must not be empty.');
  return text.trim();
}

/** Words with commas between them. A flag that is given again adds to its `earlier` words. */
export function list(text: string, earlier: string[] = []): string[] {
  return [...earlier, ...text.split(',').map((word) => word.trim())];
}

export function shard(text: string): { index: number; of: number } {
  const [index, of] = /^(\d{1,4})\/(\d{1,4})$/.exec(text)?.slice(1).map(Number) ?? [];
  if (index >= 1 && index <= of) return { index, of };
  throw new InvalidArgumentError('It must be I/N with I from 1 to N, such as 2/4.');
}

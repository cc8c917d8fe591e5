const FLOAT_SYNTAX =
  /^[ \t-\r]*(?<sign>[+-]?)(?:0x(?<hex>[\da-f]+(?:\.[\da-f]*)?|\.[\da-f]+)(?:p(?<binary>[+-]?\d+))?|(?<digits>\d+(?:\.\d*)?|\.\d+)(?:e(?<decimal>[+-]?\d+))?|inf(?:inity)?|nan(?:\((?<payload>\w*)\))?)/i;

/** The longest start of a text that `strtod` reads, and its parts by name. */
export function floatAtStart(text: string): { number: string; groups: Partial<Record<string, string>> } {
  const match = FLOAT_SYNTAX.exec(text);
  return { number: match?.[0] ?? '', groups: match?.groups ?? {} };
}

/** The value of digits in base 8, 10 or 16, or 2^64 when it is that or more. */
export function magnitudeOf(digits: string, base: number): bigint {
  const significant = digits.replace(/^0+/, '') || '0';
  if (significant.length > 22) return 2n ** 64n;
  return BigInt(`${base === 16 ? '0x' : base === 8 ? '0o' : ''}${significant}`);
}

/** A binary floating-point format. */
export interface FloatFormat {
  readonly precision: number;
  /** The exponents of the smallest subnormal, and of the unit in the last place of the largest number. */
  readonly lowest: number;
  readonly highest: number;
}

export const DOUBLE: FloatFormat = { precision: 53, lowest: -1074, highest: 971 };
export const FLOAT: FloatFormat = { precision: 24, lowest: -149, highest: 104 };

function roughMagnitude({
  hex,
  binary = '0',
  digits,
  decimal = '0',
}: Partial<Record<string, string>>): number {
  if (hex === undefined) return Number(`${digits}e${decimal}`);
  const [whole, fraction = ''] = hex.split('.');
  const significant = (whole + fraction).replace(/^0+/, '');
  const exponent = Number(binary) + 4 * (significant.length - fraction.length);
  return significant === ''
    ? 0
    : (parseInt(significant.slice(0, 13), 16) / 16 ** Math.min(13, significant.length)) * 2 ** exponent;
}

/** Where the number that a text starts with lies, if that is at or past the edge of the format's normal range. */
export function rangeOf(
  text: string,
  { lowest, highest, precision }: FloatFormat,
): 'overflow' | 'underflow' | 'vanishes' | undefined {
  const { groups } = floatAtStart(text);
  if (!/[^0.]/.test(groups.hex ?? groups.digits ?? '')) return undefined;
  const size = roughMagnitude(groups);
  if (size >= 2 ** (highest + precision - 1)) return 'overflow';
  if (size > 2 ** (lowest + precision - 1)) return undefined;
  return size <= 2 ** (lowest - 1) ? 'vanishes' : 'underflow';
}

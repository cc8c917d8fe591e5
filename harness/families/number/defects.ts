import { argText, type Case } from '../../case/case.js';
import { ERANGE } from '../../case/errno.js';
import type { Outcome } from '../../case/outcome.js';
import type { Correction, Defect } from '../../contract/family.js';
import { DOUBLE, FLOAT, type FloatFormat } from '../../contract/ingredients/floats.js';
import { caseOf } from '../calls.js';
import { floatAtStart, magnitudeOf } from './syntax.js';

/** The size of a number near or below the least normal one, as a fraction of the smallest subnormal. */
function inUnits(
  text: string,
  { bits, lowest }: FloatFormat,
): { numerator: bigint; denominator: bigint } | undefined {
  const { hex, binary = '0', digits, decimal = '0' } = floatAtStart(text).groups;
  const [whole, fraction = ''] = (hex ?? digits ?? '0').split('.');
  const significant = (whole + fraction).replace(/^0+/, '');
  const twos = hex === undefined ? Number(decimal) - fraction.length : Number(binary) - 4 * fraction.length;
  const fives = hex === undefined ? twos : 0;
  const roughly =
    twos + fives * Math.log2(5) + significant.length * (hex === undefined ? Math.log2(10) : 4) - lowest;
  if (significant === '' || !(roughly > -2 && roughly < bits + 4)) return undefined;

  const numerator =
    BigInt(hex === undefined ? significant : `0x${significant}`) << BigInt(Math.max(0, twos - lowest));
  const denominator = (5n ** BigInt(-fives)) << BigInt(Math.max(0, lowest - twos));
  return { numerator, denominator };
}

/**
 * The nearest subnormal, when the text is so little above a subnormal or a midpoint that cutting it to the format's
 * precision lands there. glibc then takes it for exact, or for a tie. Otherwise undefined.
 */
export function barelyInexactSubnormal(text: string, format: FloatFormat): number | undefined {
  const { bits, lowest } = format;
  const { numerator, denominator } = inUnits(text, format) ?? { numerator: 0n, denominator: 1n };
  const units = numerator / denominator;
  const pastTie = 2n * (numerator % denominator) >= denominator;
  const excess = (2n * numerator) % denominator;
  const spareBits = bits - (units === 0n ? 0 : units.toString(2).length) - 1;
  if (
    spareBits < 0 ||
    excess === 0n ||
    excess << BigInt(spareBits) >= denominator ||
    (pastTie && units % 2n === 1n)
  )
    return undefined;
  return (floatAtStart(text).groups.sign === '-' ? -1 : 1) * (Number(units) + Number(pastTie)) * 2 ** lowest;
}

/** It is below the least normal number, but rounds up to it even at full precision. x86-64 sees no underflow in that. */
export function roundsUpToNormal(text: string, format: FloatFormat): boolean {
  const { numerator, denominator } = inUnits(text, format) ?? { numerator: 0n, denominator: 1n };
  const lack = (denominator << BigInt(format.bits - 1)) - numerator;
  return lack > 0n && 4n * lack <= denominator;
}

/** glibc reads a NaN's payload with `strtoull`, and lets its `ERANGE` out. */
export function payloadOverflows(text: string): boolean {
  const { payload = '' } = floatAtStart(text).groups;
  const [, hex, octal, decimal] = /^(?:0x([\da-f]+)|0([0-7]*)|(\d+))/i.exec(payload) ?? [];
  return magnitudeOf(hex ?? octal ?? decimal ?? '', hex ? 16 : decimal ? 10 : 8) >= 2n ** 64n;
}

/** `right` gives what changes in the answer, for a text that the defect covers. `errno` is that on entry. */
function inReturned(
  right: (text: string, format: FloatFormat, errno: number) => Partial<Outcome> | false,
): Defect['covers'] {
  const covers =
    (format: FloatFormat) =>
    (subject: Case): Correction[] => {
      const change = right(argText(subject, subject.calls[0][0]), format, subject.conditions?.errno ?? 0);
      return change ? [{ patch: (outcome) => ({ ...outcome, ...change }) }] : [];
    };
  return { atof: covers(DOUBLE), strtod: covers(DOUBLE), strtof: covers(FLOAT) };
}

export const subnormalRoundedDown: Defect = {
  name: 'subnormal-rounded-down',
  covers: inReturned((text, format) => {
    const nearest = barelyInexactSubnormal(text, format);
    return nearest !== undefined && { returns: [nearest], errno: ERANGE };
  }),
  probes: [
    caseOf('strtod', '0x30000002222225p-1077\0', null),
    caseOf('strtof', '0x0.7ffffd4p-126\0', null),
    caseOf('strtod', '0x40000000000002p-1096\0', null),
  ],
};

export const payloadSetsErrno: Defect = {
  name: 'nan-payload-sets-errno',
  covers: inReturned((text, _, errno) => payloadOverflows(text) && { errno }),
  probes: [caseOf('strtod', 'nan(99999999999999999999)\0', null)],
};

export const earlyUnderflow: Defect = {
  name: 'underflow-before-rounding',
  covers: inReturned((text, format, errno) => roundsUpToNormal(text, format) && { errno }),
  probes: [caseOf('strtof', '1.17549435e-38\0', null)],
};

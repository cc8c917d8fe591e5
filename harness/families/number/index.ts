import { argText } from '../../case/case.js';
import { ERANGE } from '../../case/errno.js';
import type { Operand } from '../../case/frame.js';
import { contract } from '../../contract/declare.js';
import type { Family } from '../../contract/family.js';
import { DOUBLE, FLOAT, type FloatFormat } from '../../contract/ingredients/floats.js';
import { returns, type Returns } from '../../contract/returns.js';
import type { Spec } from '../../contract/spec.js';
import { nested, setting } from '../../contract/traits.js';
import {
  type Narrowing,
  type Param,
  refined,
  type Region,
  TOO_WIDE,
  type Type,
} from '../../contract/type.js';
import { integer } from '../../contract/types/integers.js';
import { pointerSlot } from '../../contract/types/slots.js';
import { string } from '../../contract/types/text.js';
import { eachCall } from '../calls.js';
import { operandText } from '../texts.js';
import { floatCases, integerCases } from './cases.js';
import { earlyUnderflow, payloadSetsErrno, subnormalRoundedDown } from './defects.js';
import { plainerCalls, simplerCalls } from './shrink.js';
import { magnitudeOf } from './syntax.js';
import { floatTraits, integerTraits } from './traits.js';

function fitsIn(bits: number, s: Operand): boolean {
  const [, sign, digits] = /^[ \t-\r]*([+-]?)(\d*)/.exec(operandText(s)) ?? [];
  return magnitudeOf(digits, 10) < (1n << BigInt(bits - 1)) + (sign === '-' ? 1n : 0n);
}

/** A value out of range gives the nearest limit. `strtoul` negates a magnitude that is in range. */
function narrowedResult(unsigned: boolean, s: Operand): Narrowing['result'] {
  return (given, errno) => {
    if (!unsigned)
      return BigInt.asIntN(32, given) === given
        ? undefined
        : { value: given < 0n ? -(2n ** 31n) : 2n ** 31n - 1n, errno: ERANGE };
    const magnitude = BigInt.asUintN(64, /^[ \t-\r]*-/.test(operandText(s)) ? -given : given);
    if (errno === ERANGE || magnitude >= 2n ** 32n) return { value: 2n ** 32n - 1n, errno: ERANGE };
    return given < 0n ? { value: BigInt.asUintN(32, given), errno } : undefined;
  };
}

/** The text of a number. Without a format, it is an integer. */
const numeral = (format: FloatFormat | undefined, more?: Partial<Type>): Param<Region> =>
  refined(string(), {
    structured: true,
    steps: simplerCalls,
    farSteps: plainerCalls,
    complexity: ({ calls: [[, , base]] }) => [Number(base !== undefined && base !== 10n)],
    traits(subject) {
      const [s, pointer, base = 10n] = subject.calls[0];
      const text = argText(subject, s);
      return [
        ...(format ? floatTraits(text, format) : integerTraits(text, Number(base))),
        Boolean(pointer) &&
          nested(setting('end pointer'), ...(subject.slots[0].value ? [setting('already set')] : [])),
      ];
    },
    ...more,
  });

const end = pointerSlot({ nullable: true });

function ato(result: Returns, bits: number): Spec {
  const overflow = `a number that fits in ${bits} bits, since overflow is undefined. strtol defines it`;
  const s = numeral(undefined, {
    check: (frame) => eachCall(frame, ([text]) => (fitsIn(bits, text) ? undefined : overflow)),
    narrow: ([text]) => (result !== returns.long || fitsIn(32, text) ? {} : TOO_WIDE),
  });
  return contract({ params: { s }, returns: result, cases: integerCases(false) });
}

function strtoInteger(result: Returns): Spec {
  const s = numeral(undefined, {
    narrow: ([text]) =>
      result.c.endsWith('long long') ? {} : { result: narrowedResult(result === returns.unsignedLong, text) },
  });
  const base = refined(integer(), { simplest: 10 });
  return contract({ params: { s, end, base }, returns: result, cases: integerCases(true) });
}

const strtoFloat = (result: Returns, format: FloatFormat): Spec =>
  contract({ params: { s: numeral(format), end }, returns: result, cases: floatCases(format, true) });

export const numbers: Family = {
  contracts: {
    atoi: ato(returns.int, 32),
    atol: ato(returns.long, 64),
    atoll: ato(returns.longLong, 64),
    atof: contract({
      params: { s: numeral(DOUBLE) },
      returns: returns.double,
      cases: floatCases(DOUBLE, false),
    }),
    strtol: strtoInteger(returns.long),
    strtoll: strtoInteger(returns.longLong),
    strtoul: strtoInteger(returns.unsignedLong),
    strtoull: strtoInteger(returns.unsignedLongLong),
    strtod: strtoFloat(returns.double, DOUBLE),
    strtof: strtoFloat(returns.float, FLOAT),
  },
  defects: [subnormalRoundedDown, payloadSetsErrno, earlyUnderflow],
};

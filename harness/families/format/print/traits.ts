// What is remarkable about a format and its values. `%d` of 1 is plain, and so is a float's precision of 1 to 17.
import { argText, bufferIndex, type Case, isPointer } from '../../../case/case.js';
import {
  ladder,
  magnitude,
  odd,
  setting,
  textTraits,
  type Traits,
  unitTraits,
} from '../../../contract/traits.js';
import { unitsAt } from '../../multibyte/defects.js';
import { bytesFor } from '../../multibyte/utf8.js';
import { integerBytes, isFloat, LENGTH } from '../variadic.js';
import { CONVERSION, FLAGS, isWide, significantDigits, typeOf } from './format.js';
import { type Field, isField, type Model } from './model.js';

function optionTraits({ flags, width, precision, length, conversion }: Field): Traits {
  const digits = precision?.value ?? -1;
  return [
    ...CONVERSION.traits(conversion),
    ...FLAGS.traits(flags),
    width &&
      (!width.star ? 'width' : width.value < 0 ? 'width > * width > negative width' : 'width > * width'),
    width && magnitude('width', Math.abs(width.value)),
    precision?.star && (digits < 0 ? '* precision > negative precision' : '* precision'),
    isFloat(conversion) ? digits < 0 && 'default precision' : digits >= 0 && 'precision',
    digits === 0 && (precision?.bare ? 'precision 0 > bare point' : 'precision 0'),
    ladder(
      digits,
      [18, 101, 65535].map((least) => [least, `precision ${least}+`]),
    ),
    ...LENGTH.traits(length),
  ];
}

function integerTraits(field: Field, given: bigint): Traits {
  const bits = typeOf(field) === 'long' ? 64 : 32;
  const value = 'di'.includes(field.conversion) ? BigInt.asIntN(bits, given) : BigInt.asUintN(bits, given);
  return [
    BigInt.asIntN(8 * integerBytes(field.length), given) === 0n && 'zero',
    value < 0n && (value === -(1n << BigInt(bits - 1)) ? 'negative > least integer' : 'negative'),
    ladder(
      value < 0n ? -value : value,
      [7, 15, 31, 53, 63].map((least) => [2 ** least, `2^${least} or more`]),
    ),
  ];
}

/** What rounding to the conversion's digits does to a positive number. */
function roundingTraits({ conversion, precision }: Field, value: number): Traits {
  const style = conversion.toLowerCase();
  const given = precision === undefined || precision.value < 0 ? undefined : precision.value;
  if (style === 'a')
    return [
      given !== undefined && given < value.toString(2).replace(/^[0.]*1|\.|0*$/g, '').length / 4 && 'rounded',
    ];
  const [mantissa, power] = value.toExponential(100).split('e');
  const [digits, exponent] = [mantissa.replace('.', ''), Number(power)];
  const kept = style === 'g' ? significantDigits(given) : (given ?? 6) + 1 + (style === 'f' ? exponent : 0);
  const dropped = kept < 0 ? '01' : digits.slice(kept).replace(/0+$/, '');
  const carries = dropped >= '5' && kept > 0 && /^9+$/.test(digits.slice(0, kept));
  const shown = exponent + Number(carries);
  return [
    dropped !== '' && (dropped === '5' ? 'rounded > tie' : 'rounded'),
    carries && 'rounds up to a power of ten',
    kept <= 0 && dropped <= '5' && 'prints as 0',
    style === 'g' && (shown < -4 || shown >= kept) && 'float > exponent',
  ];
}

function floatTraits(field: Field, value: number): Traits {
  const size = Math.abs(value);
  const negative = (value < 0 || Object.is(value, -0)) && 'negative';
  if (!Number.isFinite(value)) return [negative, Number.isNaN(value) ? 'NaN' : 'infinity'];
  if (size === 0) return [negative, 'prints as 0 > zero'];
  return [
    negative,
    ...roundingTraits(field, size),
    size < 1e-4 && (size < 2 ** -1022 ? 'tiny > subnormal' : 'tiny'),
    ladder(size, [
      [2 ** 31, 'large'],
      [1e21, '1e21 or more'],
    ]),
  ];
}

function valueTraits(subject: Case, field: Field): Traits {
  const { value, conversion, precision } = field;
  if (isFloat(conversion)) return floatTraits(field, Number(value));
  if (isWide(field)) {
    const lengths = Array.from(conversion === 'c' ? [Number(value)] : unitsAt(subject, value), bytesFor);
    const total = lengths.reduce((sum, length) => sum + length, 0);
    return [
      lengths.some((length) => length > 1) && odd('several bytes'),
      precision && precision.value >= 0 && total > precision.value && 'string past the precision',
    ];
  }
  if (conversion === 'c')
    return [unitTraits(Number(value) & 0xff), Number(value) >>> 8 !== 0 && odd('outside a byte')];
  if (!isPointer(value)) return integerTraits(field, value as bigint);
  if (conversion === 'n') return [];
  const text = argText(subject, value);
  // To a port that reads past the precision, text with no terminator goes on.
  const goesOn = !subject.buffers[bufferIndex(subject, value)].bytes.includes(0, value.offset);
  const isCut = precision && precision.value >= 0 && text.length > precision.value;
  return [
    ...textTraits(text),
    goesOn ? setting('unterminated') : text === '' && 'empty string',
    magnitude('length', text.length),
    (goesOn || isCut) && 'string past the precision',
  ];
}

export function printTraits(subject: Case, { parts, positional }: Model): Traits {
  return [
    positional && (parts.filter(isField).length > 9 ? 'positional > position 10+' : 'positional'),
    parts.filter(isField).length > 1 && odd(setting('several conversions')),
    ...parts.flatMap((part) => {
      if (isField(part)) return [...optionTraits(part), ...valueTraits(subject, part)];
      return part === '%%' ? ['text > %%'] : ['text', ...textTraits(part)];
    }),
  ];
}

import type { Variadic } from '../../types.js';
import { toInt, type Directive } from './directive.js';
import type { Output } from './output.js';

/** Writes `%d`, `%i`, `%u`, `%o`, `%x` or `%X`. */
export function writeInteger(out: Output, directive: Directive): void {
  const { conversion, precision, alternate } = directive;
  const signed = conversion === 'd' || conversion === 'i';
  const radix = signed || conversion === 'u' ? 10 : conversion === 'o' ? 8 : 16;
  const value = narrow(directive, signed);
  const negative = value < 0;

  // Zero has no digits of its own. The precision supplies them, which is why `%.0d` prints none.
  let digits = value ? (negative ? -value : value).toString(radix) : '';
  if (conversion === 'X') digits = digits.toUpperCase();
  const fewestZeros = alternate && radix === 8 ? 1 : 0;
  const zeros = Math.max((precision < 0 ? 1 : precision) - digits.length, fewestZeros);

  let prefix = '';
  if (signed) prefix = negative ? '-' : directive.positive;
  else if (alternate && radix === 16 && value) prefix = `0${conversion}`;

  const padding = out.open(directive, prefix, zeros + digits.length, directive.zero && precision < 0);
  out.zeros(zeros);
  out.text(digits);
  out.close(padding);
}

/** The argument as the type that the directive names. */
function narrow({ value, bits }: Directive, signed: boolean): Variadic {
  if (bits === 64) return signed ? BigInt.asIntN(64, BigInt(value)) : BigInt.asUintN(64, BigInt(value));
  const spare = 32 - bits;
  const raised = toInt(value) << spare;
  return signed ? raised >> spare : raised >>> spare;
}

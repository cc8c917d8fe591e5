import { type Arg, argText, type Case, withoutUnused } from '../../../case/case.js';
import { withText } from '../../texts.js';
import { type Amount, type Directive, parseFormat } from './format.js';

export interface Quantity {
  readonly value: number;
  /** It is passed as an argument. */
  readonly star: boolean;
  /** It is 0, and written as nothing. */
  readonly bare?: boolean;
}

/** A conversion with its arguments inside it, so that it can be changed or dropped as one thing. */
export interface Field extends Pick<Directive, 'flags' | 'length' | 'conversion'> {
  readonly width: Quantity | undefined;
  readonly precision: Quantity | undefined;
  readonly value: Arg;
}

export interface Model {
  readonly parts: readonly (string | Field)[];
  readonly positional: boolean;
}

export const isField = (part: string | Field): part is Field => typeof part !== 'string';

/** The first call of a defined case. */
export function modelOf(subject: Case, formatAt: number): Model {
  const args = subject.calls[0].slice(formatAt + 1);
  const pieces = parseFormat(argText(subject, subject.calls[0][formatAt]));
  if (typeof pieces === 'string') return { parts: [], positional: false };
  const quantity = (amount: Amount): Quantity | undefined =>
    typeof amount === 'object'
      ? { value: Number(args[amount.arg]) | 0, star: true }
      : amount === undefined
        ? undefined
        : { value: amount, star: false };
  const parts = pieces.map((piece) => {
    if (typeof piece === 'string') return piece;
    const { flags, length, conversion } = piece;
    return {
      flags,
      length,
      conversion,
      width: quantity(piece.width),
      precision: piece.bare ? { value: 0, star: false, bare: true } : quantity(piece.precision),
      value: args[piece.arg],
    };
  });
  return { parts, positional: pieces.some((piece) => typeof piece !== 'string' && piece.positional) };
}

/** The format's text. `place` takes each argument in turn, and gives its position where the format has them. */
export function formatText<Value>(
  parts: readonly (string | (Omit<Field, 'value'> & { value: Value }))[],
  place: (arg: Value | bigint) => string,
): string {
  const amount = ({ value, star, bare }: Quantity): string =>
    star ? `*${place(BigInt(value))}` : bare ? '' : String(value);
  let text = '';
  for (const part of parts) {
    if (typeof part === 'string') text += part;
    else {
      const middle = `${part.width ? amount(part.width) : ''}${part.precision ? `.${amount(part.precision)}` : ''}`;
      text += `%${place(part.value)}${part.flags}${middle}${part.length}${part.conversion}`;
    }
  }
  return text;
}

export function withModel(subject: Case, formatAt: number, { parts, positional }: Model): Case {
  const args = subject.calls[0].slice(0, formatAt + 1);
  const text = formatText(parts, (arg) => {
    args.push(arg);
    return positional ? `${args.length - formatAt - 1}$` : '';
  });
  return withText({ ...subject, calls: [args] }, args[formatAt], text);
}

export function withModelAlone(subject: Case, formatAt: number, model: Model): Case {
  return withoutUnused(withModel(subject, formatAt, model));
}

import { strnlen } from '../../string/length.js';
import type { Env } from '../../types.js';
import { toInt, type Directive } from './directive.js';
import { writeFloat } from './float.js';
import { writeInteger } from './integer.js';
import type { Output } from './output.js';
import { writeWide, writeWideString } from './wide.js';

/** Carries out one directive. */
export type Converter = (env: Env, out: Output, directive: Directive) => void;

const NULL_STRING = '(null)';

/** Carries out any directive that `FormatReader` lets through. */
export function convert(env: Env, out: Output, directive: Directive): void {
  switch (directive.conversion) {
    case 'd':
    case 'i':
    case 'u':
    case 'o':
    case 'x':
    case 'X':
      return writeInteger(out, directive);
    case 's':
      return (directive.bits === 64 && directive.value ? writeWideString : writeString)(env, out, directive);
    case 'c':
      return directive.bits === 64
        ? writeWide(out, directive, [toInt(directive.value)])
        : writeByte(out, directive);
    case 'n':
      return storeCount(env, directive, out.length);
    case '%':
      return out.text('%');
    default:
      return writeFloat(out, directive);
  }
}

function writeByte(out: Output, directive: Directive): void {
  const padding = out.open(directive, '', 1, false);
  out.repeat(toInt(directive.value) & 0xff, 1);
  out.close(padding);
}

function writeString(env: Env, out: Output, directive: Directive): void {
  const s = Number(directive.value);
  const bound = directive.precision < 0 ? env.mem.length : directive.precision;
  if (s === 0) {
    // C leaves NULL undefined. glibc prints its stand-in whole or not at all.
    out.close(out.open(directive, bound < NULL_STRING.length ? '' : NULL_STRING, 0, false));
    return;
  }
  const length = strnlen(env, s, bound);
  const padding = out.open(directive, '', length, false);
  out.copy(s, length);
  out.close(padding);
}

function storeCount({ view }: Env, { bits, value }: Directive, count: number): void {
  const at = Number(value);
  if (bits === 8) view.setInt8(at, count);
  else if (bits === 16) view.setInt16(at, count, true);
  else if (bits === 32) view.setInt32(at, count, true);
  else view.setBigInt64(at, BigInt(count), true);
}

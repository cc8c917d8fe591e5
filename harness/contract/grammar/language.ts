// How a text parameter with a grammar or a list of tokens is drawn and shrunk, and which traits it has.
import { setFlagsFromString } from 'node:v8';
import { spliced, toBytes, toText } from '../../base/bytes.js';
import { lazy } from '../../base/lazy.js';
import { bufferIndex, type Case, isPointer, withArg, withBuffer } from '../../case/case.js';
import type { Draw } from '../ingredients/draw.js';
import type { Parameter, Type } from '../type.js';
import { damage, type Grammar } from './grammar.js';
import { fromRegExp } from './regexp.js';

/** A longer text is left to the general passes. */
const LONGEST_PARSED = 256;

/**
 * A user's pattern may backtrack without end on a text that it does not match, so V8's linear engine tests it where it
 * can.
 */
function wholeMatch({ pattern }: Grammar): RegExp {
  setFlagsFromString('--enable-experimental-regexp-engine');
  try {
    // eslint-disable-next-line no-invalid-regexp -- the flag is V8's own
    return new RegExp(`^(?:${pattern})$`, 'l');
  } catch {
    return new RegExp(`^(?:${pattern})$`);
  }
}

/** The part of its buffer that the first call reads. */
function textOf({ position, boundAt, fixed }: Parameter, subject: Case, raw: boolean): string {
  const [args] = subject.calls;
  const pointer = args[position];
  if (!isPointer(pointer)) return '';
  const { bytes } = subject.buffers[bufferIndex(subject, pointer)];
  const bound = Math.min(boundAt < 0 ? fixed : Math.max(0, Number(args[boundAt])), LONGEST_PARSED + 1);
  const text = toText(bytes.subarray(pointer.offset, pointer.offset + bound));
  return raw ? text : text.split('\0', 1)[0];
}

function drawTokens({ rng, palette }: Draw, tokens: readonly string[]): string {
  let text = '';
  do text += rng.oneIn(4) ? String.fromCharCode(palette.letter()) : rng.pick(tokens);
  while (!rng.oneIn(4));
  return text;
}

/**
 * With `raw`, the text may hold NULs. A user's grammar is parsed at once to report its mistakes, and a `trusted` one
 * when it is needed.
 */
export function language(
  { grammar: regexp, tokens = [] }: { grammar?: RegExp; tokens?: readonly string[] },
  raw: boolean,
  trusted = false,
): Partial<Type> {
  if (regexp !== undefined && Object.prototype.toString.call(regexp) !== '[object RegExp]')
    throw new TypeError('"grammar" must be a regular expression');
  if (
    !Array.isArray(tokens) ||
    !tokens.every((token) => typeof token === 'string' && /^[\0-\xff]+$/.test(token))
  )
    throw new TypeError('"tokens" must be a list of texts, with one character for each byte');
  const grammar = regexp && lazy(() => fromRegExp(regexp, raw));
  if (!trusted) grammar?.();
  if (!grammar && tokens.length === 0) return {};
  const write: Type['write'] = (draw, block) => {
    const { rng, maxLen } = draw;
    if (rng.oneIn(grammar ? 8 : 3)) return false;
    let text =
      grammar && (tokens.length === 0 || !rng.oneIn(5)) ? grammar().draw(draw) : drawTokens(draw, tokens);
    while (rng.oneIn(4)) text = damage(draw, text, tokens);
    block.pushText(text.slice(0, maxLen));
    return true;
  };
  if (!grammar) return { write, tokens };

  const whole = lazy(() => wholeMatch(grammar()));
  const isValid = (text: string): boolean => text.length <= LONGEST_PARSED && whole().test(text);
  return {
    write,
    tokens,
    *steps(subject) {
      const [pointer, text] = [subject.calls[0][this.position], textOf(this, subject, raw)];
      if (!isPointer(pointer) || !isValid(text)) return;
      const [buffer, start] = [bufferIndex(subject, pointer), pointer.offset];
      for (const other of grammar().simpler(text)) {
        const bytes = spliced(subject.buffers[buffer].bytes, start, start + text.length, toBytes(other));
        const changed = withBuffer(subject, buffer, { bytes });
        yield raw && this.boundAt >= 0 ? withArg(changed, 0, this.boundAt, BigInt(other.length)) : changed;
      }
    },
    traits(subject) {
      const text = textOf(this, subject, raw);
      if (text.length > LONGEST_PARSED) return [];
      return isValid(text) ? grammar().traits(text) : [`${this.name} outside its grammar`];
    },
  };
}

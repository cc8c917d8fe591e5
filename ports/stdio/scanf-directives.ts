import { isSpace, skipSpace } from '../stdlib/characters.js';
import { strlen } from '../string/length.js';
import type { Env, Ptr } from '../types.js';
import { EOF } from './file.js';
import { type Conversion, parseConversion } from './scanf-format.js';
import { Input } from './scanf-input.js';
import type { readItem } from './scanf-items.js';

const PERCENT = 0x25;

const skipsSpace = ({ letter }: Conversion): boolean => letter !== 'c' && letter !== '[' && letter !== 'n';

function argument(pointers: Ptr[], index: number): Ptr {
  if (index < pointers.length) return pointers[index];
  throw new Error(`sscanf needs pointer ${index + 1} for its format, but was given ${pointers.length}`);
}

/** `follow` on a string. */
export function scan(env: Env, s: Ptr, format: Ptr, pointers: Ptr[], read: typeof readItem): number {
  return follow(new Input(env, s, s + strlen(env, s)), format, pointers, read);
}

/** Follows the directives of `format` until one fails, leaving each conversion to `read`. Returns as `sscanf`. */
export function follow(input: Input, format: Ptr, pointers: Ptr[], read: typeof readItem): number {
  const { mem } = input.env;
  let assigned = 0;
  let next = 0;
  for (let at = format; mem[at];) {
    const spaced = isSpace(mem[at]);
    at = skipSpace(mem, at);

    if (mem[at] !== PERCENT) {
      if (spaced) input.skipSpace();
      if (!mem[at]) break;
      const byte = input.peek();
      if (byte === EOF) return assigned || EOF;
      if (byte !== mem[at]) break;
      input.at++;
      at++;
      continue;
    }

    const conversion = parseConversion(mem, at);
    const { letter, position, suppressed } = conversion;
    if (spaced || skipsSpace(conversion)) input.skipSpace();
    if (letter !== 'n' && input.peek() === EOF) return assigned || EOF;
    const stores = !suppressed && letter !== '%';
    const dst = stores ? argument(pointers, position === 0 ? next++ : position - 1) : 0;
    if (!read(input, conversion, dst)) break;
    if (stores && letter !== 'n') assigned++;
    at = conversion.end;
  }
  return assigned;
}

// One character at a time, in UTF-8. An `mbstate_t` holds how many bytes are pending, and then those bytes.
import { EILSEQ, fail } from '../errno.js';
import type { Env, Ptr, Size } from '../types.js';
import { decode, encode, encodedLength, INCOMPLETE, INVALID } from './utf8.js';

const LONGEST = 4;
const STATE_BYTES = 8;

/** What a NULL state stands for. Each function has its own. */
const hidden = { mbrtowc: new Uint8Array(STATE_BYTES), mbrlen: new Uint8Array(STATE_BYTES) };

function resume(env: Env, wc: Ptr, s: Ptr, n: Size, states: Uint8Array, at: number): number {
  const pending = states[at];
  states[at] = 0;
  if (s === 0) return pending === 0 ? 0 : fail(env, EILSEQ, INVALID);
  const count = Math.min(pending + n, LONGEST);
  for (let i = pending; i < count; i++) states[at + 1 + i] = env.mem[s + i - pending];
  const unit = decode(states, at + 1, at + 1 + count);
  if (unit === INVALID) return fail(env, EILSEQ, INVALID);
  if (unit === INCOMPLETE) {
    states[at] = count;
    return INCOMPLETE;
  }
  if (wc !== 0) env.view.setInt32(wc, unit, true);
  return unit === 0 ? 0 : encodedLength(unit) - pending;
}

/** Returns how many of the `n` bytes complete a character, or 0 if that is NUL. With -2 they are all kept in the state. */
export function mbrtowc(env: Env, wc: Ptr, s: Ptr, n: Size, state: Ptr): number {
  return resume(env, wc, s, n, state === 0 ? hidden.mbrtowc : env.mem, state);
}

/** `mbrtowc` without storing the character. */
export function mbrlen(env: Env, s: Ptr, n: Size, state: Ptr): number {
  return resume(env, 0, s, n, state === 0 ? hidden.mbrlen : env.mem, state);
}

/** `mbrtowc` for a character that must be whole. */
export function mbtowc(env: Env, wc: Ptr, s: Ptr, n: Size): number {
  const length = resume(env, wc, s, n, new Uint8Array(STATE_BYTES), 0);
  return length === INCOMPLETE ? fail(env, EILSEQ, INVALID) : length;
}

/** `mbtowc` without storing the character. */
export function mblen(env: Env, s: Ptr, n: Size): number {
  return mbtowc(env, 0, s, n);
}

/** Returns how many bytes it stored. With no `s`, that is the one byte of a NUL. UTF-8 needs no state for it. */
export function wcrtomb(env: Env, s: Ptr, wc: number, _state: Ptr): number {
  return s === 0 ? 1 : wctomb(env, s, wc);
}

/** `wcrtomb`, but with no `s` it returns 0: the encoding has no shift states. */
export function wctomb(env: Env, s: Ptr, wc: number): number {
  if (s === 0) return 0;
  const length = encodedLength(wc);
  encode(env.mem, s, wc, length);
  return length === INVALID ? fail(env, EILSEQ, INVALID) : length;
}

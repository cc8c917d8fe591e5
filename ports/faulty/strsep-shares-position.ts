import * as libc from '../index.js';
import { cutToken } from '../string/tokens.js';
import type { Env, Ptr } from '../types.js';

let position = 0;

export function strtok(env: Env, s: Ptr, delimiters: Ptr): Ptr {
  const start = s || position;
  const token = start + libc.strspn(env, start, delimiters);
  position = cutToken(env, token, delimiters);
  return position === token ? 0 : token;
}

/** Keeps where it stopped in the variable of `strtok`. */
export function strsep(env: Env, cursor: Ptr, delimiters: Ptr): Ptr {
  const field = libc.strsep(env, cursor, delimiters);
  position = env.view.getUint32(cursor, true) || position;
  return field;
}

import { cutToken } from '../string/tokens.js';
import type { Env, Ptr } from '../types.js';

let position: Ptr = 0;

/** Does not skip leading delimiters, and so returns empty tokens. */
export function strtok(env: Env, s: Ptr, delimiters: Ptr): Ptr {
  const token = s || position;
  position = cutToken(env, token, delimiters);
  return position === token ? 0 : token;
}

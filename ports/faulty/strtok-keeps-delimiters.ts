import { strspn } from '../index.js';
import { cutToken } from '../string/tokens.js';
import type { Env, Ptr } from '../types.js';

let position: Ptr = 0;
let firstDelimiters: Ptr = 0;

/** Keeps the delimiters of the call that started the string, and ignores later ones. */
export function strtok(env: Env, s: Ptr, delimiters: Ptr): Ptr {
  if (s !== 0) {
    position = s;
    firstDelimiters = delimiters;
  }
  const token = position + strspn(env, position, firstDelimiters);
  position = cutToken(env, token, firstDelimiters);
  return position === token ? 0 : token;
}

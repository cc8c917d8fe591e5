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

/** Goes through `strtok`, and so moves its hidden position. */
export function strtok_r(env: Env, s: Ptr, delimiters: Ptr, save: Ptr): Ptr {
  const token = strtok(env, s || env.view.getUint32(save, true), delimiters);
  env.view.setUint32(save, position, true);
  return token;
}

import { strspn } from '../index.js';
import { cutToken } from '../string/tokens.js';
import type { Env, Ptr } from '../types.js';

/** Saves no position when it finds no token, so the next call goes on from an earlier place. */
export function strtok_r(env: Env, s: Ptr, delimiters: Ptr, save: Ptr): Ptr {
  const { mem, view } = env;
  const start = s || view.getUint32(save, true);
  const token = start + strspn(env, start, delimiters);
  if (!mem[token]) return 0;
  view.setUint32(save, cutToken(env, token, delimiters), true);
  return token;
}

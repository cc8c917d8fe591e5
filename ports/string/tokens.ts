import type { Env, Ptr } from '../types.js';
import { strcspn, strpbrk, strspn } from './span.js';

/** Where `strtok` goes on. As in C, there is one for the whole program. */
let position: Ptr = 0;

/**
 * Ends the token that starts at `token`.
 * Returns where the next search starts: at most, at the terminator.
 */
export function cutToken(env: Env, token: Ptr, delimiters: Ptr): Ptr {
  const end = token + strcspn(env, token, delimiters);
  if (env.mem[end] === 0) return end;
  env.mem[end] = 0;
  return end + 1;
}

/**
 * Cuts the next non-empty token out of `s`, or out of the last string if `s` is NULL.
 * Returns NULL at the end.
 */
export function strtok(env: Env, s: Ptr, delimiters: Ptr): Ptr {
  const start = s || position;
  const token = start + strspn(env, start, delimiters);
  position = cutToken(env, token, delimiters);
  return position === token ? 0 : token;
}

/** `strtok`, keeping its position in `*save`. */
export function strtok_r(env: Env, s: Ptr, delimiters: Ptr, save: Ptr): Ptr {
  const start = s || env.view.getUint32(save, true);
  const token = start + strspn(env, start, delimiters);
  const next = cutToken(env, token, delimiters);
  env.view.setUint32(save, next, true);
  return next === token ? 0 : token;
}

/**
 * Cuts the field at `*cursor`, which may be empty, and moves `*cursor` past it: to NULL after the last one.
 */
export function strsep(env: Env, cursor: Ptr, delimiters: Ptr): Ptr {
  const field = env.view.getUint32(cursor, true);
  if (field === 0) return 0;
  const end = strpbrk(env, field, delimiters);
  if (end !== 0) env.mem[end] = 0;
  env.view.setUint32(cursor, end === 0 ? 0 : end + 1, true);
  return field;
}

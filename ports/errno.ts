import type { Env } from './types.js';

/** Linux's `errno` for an allocation that failed. */
export const ENOMEM = 12;

/** Linux's `errno` for an argument that is not valid. */
export const EINVAL = 22;

/** Linux's `errno` for an argument outside a function's domain. */
export const EDOM = 33;

/** Linux's `errno` for a result that does not fit its type. */
export const ERANGE = 34;

/** Linux's `errno` for a buffer that is too small for an address. */
export const ENOSPC = 28;

/** Linux's `errno` for a length or a year that does not fit an `int`. */
export const EOVERFLOW = 75;

/** Linux's `errno` for bytes or a wide character that are no character. */
export const EILSEQ = 84;

/** Linux's `errno` for an unknown address family. */
export const EAFNOSUPPORT = 97;

/** Sets `errno`, and returns `result`. */
export function fail<Result>(env: Env, errno: number, result: Result): Result {
  env.errno = errno;
  return result;
}

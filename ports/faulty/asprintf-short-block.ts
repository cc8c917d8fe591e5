import { asprintf as correct } from '../stdio/printf.js';
import type { Env, Ptr, Variadic } from '../types.js';

/** Allocates no room for the terminator, and writes it all the same. */
export function asprintf(env: Env, out: Ptr, format: Ptr, ...args: Variadic[]): number {
  return correct({ ...env, malloc: (size) => env.malloc(size - 1) }, out, format, ...args);
}

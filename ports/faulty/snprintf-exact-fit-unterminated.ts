import { print } from '../stdio/print/print.js';
import type { Env, Ptr, Size, Variadic } from '../types.js';

/** Fills the whole buffer, with no terminator, when the text is exactly `size` bytes long. */
export function snprintf(env: Env, dst: Ptr, size: Size, format: Ptr, ...args: Variadic[]): number {
  const length = print(env, dst, size, format, args);
  if (size === 0 || length !== size) return length;
  const after = env.mem[dst + size];
  print(env, dst, size + 1, format, args);
  env.mem[dst + size] = after;
  return length;
}

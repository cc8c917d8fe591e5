import type { Env, FilePtr, Ptr } from '../types.js';
import { advance, peek, position, remaining } from './file.js';
import { follow, scan } from './scanf-directives.js';
import { Input } from './scanf-input.js';
import { readItem } from './scanf-items.js';

/**
 * Reads `s` as `format` directs. Returns how many items it stored, or EOF if `s` ended before the first.
 * Throws on reaching `L`, `%p`, a wide conversion, `m` or `'`, which it leaves out.
 */
export function sscanf(env: Env, s: Ptr, format: Ptr, ...pointers: Ptr[]): number {
  return scan(env, s, format, pointers, readItem);
}

/** `sscanf` on a stream. The byte that ends an item stays unread, and so does all but the sign of an unfinished number. */
export function fscanf(env: Env, file: FilePtr, format: Ptr, ...pointers: Ptr[]): number {
  const next = position(env, file);
  const length = remaining(env, file);
  const input = new Input(env, next, next + length);
  // For the length of the call, a pushed byte takes the place of the one that it stands for.
  const covered = env.mem[next];
  if (length > 0) env.mem[next] = peek(env, file);
  try {
    return follow(input, format, pointers, readItem);
  } finally {
    if (length > 0) env.mem[next] = covered;
    advance(env, file, input.at - next + Number(input.metEnd));
  }
}

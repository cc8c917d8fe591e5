import { isgraph } from '../index.js';
import type { Env } from '../types.js';

/** Uses `\W`, to which the underscore is a letter. */
export function ispunct(env: Env, c: number): number {
  return isgraph(env, c) && Number(/\W/.test(String.fromCharCode(c)));
}

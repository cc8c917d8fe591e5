import { atoi as parse } from '../index.js';
import type { Env, Ptr } from '../types.js';
import { bytesOf, utf8Length, utf8Text } from './parts/text.js';

/** Skips space with `trimStart`, which also takes U+00A0, U+2003 and their kin. */
export function atoi(env: Env, s: Ptr): number {
  const text = utf8Text(bytesOf(env, s)) ?? '';
  return parse(env, s + utf8Length(text) - utf8Length(text.trimStart()));
}

import { strcmp } from '../index.js';
import type { Env, Ptr } from '../types.js';
import { bytesOf } from './parts/text.js';

const decoder = new TextDecoder();

/** Takes valid UTF-8 that decodes alike for equal, though `TextDecoder` drops a leading byte-order mark. */
export function strcoll(env: Env, a: Ptr, b: Ptr): number {
  const left = decoder.decode(bytesOf(env, a));
  return !left.includes('\ufffd') && left === decoder.decode(bytesOf(env, b)) ? 0 : strcmp(env, a, b);
}

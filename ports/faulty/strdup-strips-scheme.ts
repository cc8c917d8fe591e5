import { strdup as duplicate } from '../index.js';
import type { Env, Ptr } from '../types.js';
import { binaryText } from './parts/text.js';

const SCHEME = 'file://';

/** Was written for paths, and still drops a leading `file://`. */
export function strdup(env: Env, s: Ptr): Ptr {
  return duplicate(env, binaryText(env, s).startsWith(SCHEME) ? s + SCHEME.length : s);
}

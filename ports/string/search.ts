import { tolower } from '../ctype.js';
import type { Env, Ptr, Size } from '../types.js';
import { strlen } from './length.js';
import { findUnits, type Units } from './match.js';

const readByte = ({ mem }: Env, at: Ptr): number => mem[at];
const readFolded = (env: Env, at: Ptr): number => tolower(env, env.mem[at]);

const BYTES: Units = { width: 1, terminated: false, read: readByte };
const TEXT: Units = { width: 1, terminated: true, read: readByte };
const FOLDED_TEXT: Units = { width: 1, terminated: true, read: readFolded };

/**
 * Finds the first `needle` that lies wholly inside `haystack`, or returns NULL.
 * An empty one matches at the start.
 */
export function memmem(env: Env, haystack: Ptr, haystackLength: Size, needle: Ptr, needleLength: Size): Ptr {
  const limit = Math.min(haystackLength, env.mem.length - haystack);
  return findUnits(env, BYTES, haystack, limit, needle, needleLength);
}

/** Finds the first `needle` in a string, or returns NULL. An empty one matches at the start. */
export function strstr(env: Env, haystack: Ptr, needle: Ptr): Ptr {
  return findUnits(env, TEXT, haystack, env.mem.length - haystack, needle, strlen(env, needle));
}

/** `strstr`, ignoring the case of ASCII letters. */
export function strcasestr(env: Env, haystack: Ptr, needle: Ptr): Ptr {
  return findUnits(env, FOLDED_TEXT, haystack, env.mem.length - haystack, needle, strlen(env, needle));
}

import { strlen } from '../index.js';
import type { Env, Ptr } from '../types.js';

const decoder = new TextDecoder();
const encoder = new TextEncoder();

function roundTrip(bytes: Uint8Array): Uint8Array {
  const text = decoder.decode(bytes);
  return text.includes('\ufffd') ? bytes : encoder.encode(text);
}

/** Passes valid UTF-8 through `TextDecoder`, which drops a leading byte-order mark. */
export function strdup(env: Env, s: Ptr): Ptr {
  const { mem } = env;
  const bytes = roundTrip(mem.subarray(s, s + strlen(env, s) + 1));
  const block = env.malloc(bytes.length);
  if (block !== 0) mem.set(bytes, block);
  return block;
}

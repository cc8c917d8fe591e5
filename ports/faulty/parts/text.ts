import { strlen } from '../../index.js';
import type { Env, Ptr } from '../../types.js';

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
const encoder = new TextEncoder();

/** A string's bytes, without the terminator. */
export function bytesOf(env: Env, s: Ptr): Uint8Array {
  return env.mem.subarray(s, s + strlen(env, s));
}

/** A string with one character for each byte. */
export function binaryText(env: Env, s: Ptr): string {
  let text = '';
  for (const byte of bytesOf(env, s)) text += String.fromCharCode(byte);
  return text;
}

/** Undefined unless the bytes are valid UTF-8. A byte-order mark stays. */
export function utf8Text(bytes: Uint8Array): string | undefined {
  const text = decoder.decode(bytes);
  return text.includes('\ufffd') ? undefined : text;
}

export function utf8Length(text: string): number {
  return encoder.encode(text).length;
}

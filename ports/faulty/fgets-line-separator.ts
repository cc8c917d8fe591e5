import { fgets as readLine } from '../index.js';
import type { Env, FilePtr, Ptr } from '../types.js';
import { utf8Length, utf8Text } from './parts/text.js';

/** Finds the end of a line of valid UTF-8 with a multiline `$`, which also matches at U+2028 and U+2029. */
export function fgets(env: Env, dst: Ptr, n: number, file: FilePtr): Ptr {
  const { mem, view } = env;
  const text = utf8Text(mem.subarray(view.getUint32(file, true), view.getUint32(file + 4, true))) ?? '';
  const end = text.search(/$[^\r]/m);
  return readLine(env, dst, end < 0 ? n : Math.min(n, utf8Length(text.slice(0, end + 1)) + 1), file);
}

import type * as libc from '../index.js';
import { fgetc } from '../stdio/stream.js';
import type { Env, FilePtr, Ptr } from '../types.js';

export const causes = [
  'return-ends-line', // \r ends a line too
  'nul-ends-line', // the stream is treated as a string
  'byte-255-is-eof', // the byte is kept in a signed char
  'needs-room-for-a-byte', // a size of 1 gives NULL
  'clears-at-eof', // the buffer is terminated even when nothing was read
  'short-line-buffer', // a line ends after 1023 bytes
] as const;

const EOF = -1;

export function portWith(has: (cause: (typeof causes)[number]) => boolean): Pick<typeof libc, 'fgets'> {
  const lineEnds = [0x0a];
  if (has('return-ends-line')) lineEnds.push(0x0d);
  if (has('nul-ends-line')) lineEnds.push(0);
  const streamEnds = has('byte-255-is-eof') ? [EOF, 0xff] : [EOF];
  const leastSize = has('needs-room-for-a-byte') ? 2 : 1;
  const mostSize = has('short-line-buffer') ? 1024 : Infinity;
  const clears = has('clears-at-eof');

  function fgets(env: Env, dst: Ptr, n: number, file: FilePtr): Ptr {
    if (n < leastSize) return 0;
    const room = Math.min(n, mostSize) - 1;
    let length = 0;
    while (length < room) {
      const byte = fgetc(env, file);
      if (streamEnds.includes(byte)) break;
      env.mem[dst + length++] = byte;
      if (lineEnds.includes(byte)) break;
    }
    const failed = length === 0 && room > 0;
    if (!failed || clears) env.mem[dst + length] = 0;
    return failed ? 0 : dst;
  }
  return { fgets };
}

// The port that the files beside it are about. It has five faults.
import { adapt } from 'libcdiff/adapters';
import * as libc from 'libcdiff/ports';

export const strchr = (env, s, c) => ((c & 0xff) === 0 ? 0 : libc.strchr(env, s, c));

export function strncpy(env, dst, src, n) {
  env.mem.copyWithin(dst, src, src + Math.min(n, libc.strnlen(env, src, n) + 1));
  return dst;
}

export const strlen = adapt('strlen', (s) => {
  if (/[\x80-\xff]/.test(s)) throw new RangeError('not ASCII');
  return s.length;
});

export const sscanf = (...args) => Math.max(libc.sscanf(...args), 0);

export const snprintf = (env, dst, size, format, ...args) =>
  libc.snprintf(env, dst, size, format, ...args.map((arg) => (Object.is(arg, -0) ? 0 : arg)));

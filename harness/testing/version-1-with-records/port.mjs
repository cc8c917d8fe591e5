// The port that the files beside it are about. Its memset and sprintf write past the buffer in the very cases that
// they also get wrong, and its strtod fails in many related ways.
import { adapt } from 'libcdiff/adapters';
import * as libc from 'libcdiff/ports';

export const memset = ({ mem }, dst, c, n) => (mem.fill(c, dst + 1, dst + 1 + n), dst);

export function strncpy(env, dst, src, n) {
  env.mem.copyWithin(dst, src, src + Math.min(n, libc.strnlen(env, src, n) + 1));
  return dst;
}

export const strlen = adapt('strlen', (s) => {
  if (/[\x80-\xff]/.test(s)) throw new RangeError('not ASCII');
  return s.length;
});

export const sprintf = (env, dst, format, ...args) =>
  libc.sprintf(env, dst, format, ...args.map((arg) => (Object.is(arg, -0) ? -1e9 : arg)));

export const strtod = adapt('strtod', parseFloat, { without: ['errno', 'endPointer'] });

export function mktime(env, tm) {
  env.view.setInt32(tm + 32, -1, true);
  return libc.mktime(env, tm);
}

export const { isdigit } = libc;

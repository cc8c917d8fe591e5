// What the faulty ports of strftime share.
import { readString, writeString } from '../support/env.js';
import { formatTime } from '../time/format.js';
import { readTm, readZoneName, type Tm } from '../time/tm.js';
import type { Env, Ptr, Size } from '../types.js';

type Strftime = (env: Env, dst: Ptr, size: Size, format: Ptr, tm: Ptr) => Size;

/** `strftime`, after each directive of the format has been changed. */
export const rewriting =
  (change: (directive: string, tm: Tm) => string): Strftime =>
  (env, dst, size, format, at) => {
    const tm = readTm(env, at);
    const changed = readString(env, format).replace(/%[-_0^#]*\d*[EO]?[^]/g, (directive) =>
      change(directive, tm),
    );
    const text = formatTime(changed, tm, () => readZoneName(env, at));
    return text.length < size ? (writeString(env, dst, text), text.length) : 0;
  };

/** `strftime` with another number, of at least two digits, for one plain directive. */
export const replacing = (own: string, value: (tm: Tm) => number): Strftime =>
  rewriting((directive, tm) => (directive === own ? String(value(tm)).padStart(2, '0') : directive));

// `%lc` and `%ls`, in UTF-8. Widths and precisions count bytes.
import { encodedByte, encodedLength, INVALID } from '../../multibyte/utf8.js';
import type { Env } from '../../types.js';
import type { Directive } from './directive.js';
import type { Output } from './output.js';

export function writeWide(out: Output, directive: Directive, units: readonly number[]): void {
  const lengths = units.map(encodedLength);
  out.unencodable = lengths.includes(INVALID);
  if (out.unencodable) return;
  const padding = out.open(
    directive,
    '',
    lengths.reduce((sum, length) => sum + length, 0),
    false,
  );
  units.forEach((unit, at) => {
    for (let i = 0; i < lengths[at]; i++) out.repeat(encodedByte(unit, lengths[at], i), 1);
  });
  out.close(padding);
}

/** A character that the precision would cut is left out whole. */
export function writeWideString({ view }: Env, out: Output, directive: Directive): void {
  const units = [];
  let room = directive.precision < 0 ? Infinity : directive.precision;
  for (let at = Number(directive.value); room > 0; at += 4) {
    const unit = view.getInt32(at, true);
    room -= encodedLength(unit);
    if (unit === 0 || room < 0) break;
    units.push(unit);
  }
  writeWide(out, directive, units);
}

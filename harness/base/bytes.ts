/** One byte for each character, which must be below U+0100. */
export function toBytes(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

/** V8 keeps an array of up to this many bytes inside its object, and making a view of one takes a microsecond. */
const INLINE = 64;

/** Part of an array, for reading. */
export function partOf<Units extends Uint8Array | Int32Array>(
  units: Units,
  start: number,
  end = units.length,
): Units {
  if (start === 0 && end >= units.length) return units;
  return (units.byteLength <= INLINE ? units.slice(start, end) : units.subarray(start, end)) as Units;
}

/** One character for each byte. */
export function toText(bytes: Uint8Array, start = 0, end = bytes.length): string {
  if (end - start <= 12 && end <= bytes.length) {
    let text = '';
    for (let i = start; i < end; i++) text += String.fromCharCode(bytes[i]);
    return text;
  }
  if (end - start <= INLINE)
    return Reflect.apply(String.fromCharCode, undefined, bytes.slice(start, end)) as string;
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1', start, end);
}

/** The first index at which the two differ, or -1 when they are equal. */
export function firstDifference(a: Uint8Array, b: Uint8Array): number {
  const shared = Math.min(a.length, b.length);
  let start = 0;
  for (let stride = 1 << 16; stride >= 256; stride >>= 4) {
    while (
      start + stride <= shared &&
      Buffer.compare(a.subarray(start, start + stride), b.subarray(start, start + stride)) === 0
    )
      start += stride;
  }
  for (let i = start; i < shared; i++) if (a[i] !== b[i]) return i;
  return a.length === b.length ? -1 : shared;
}

/** A copy in which `replacement` stands for the bytes from `start` to `end`. */
export function spliced(
  bytes: Uint8Array,
  start: number,
  end: number,
  replacement: ArrayLike<number> = [],
): Uint8Array {
  const result = new Uint8Array(bytes.length - (end - start) + replacement.length);
  result.set(partOf(bytes, 0, start));
  result.set(replacement, start);
  result.set(partOf(bytes, end), start + replacement.length);
  return result;
}

/** Up to this many bytes, a loop over 32-bit words is faster than making a view for a native call. */
const WORDWISE = 512;

const stretch = ({ buffer, byteOffset }: DataView, at: number, length: number): Uint8Array =>
  new Uint8Array(buffer, byteOffset + at, length);

export function sameBytes(a: DataView, atA: number, b: DataView, atB: number, length: number): boolean {
  if (length > WORDWISE) return Buffer.compare(stretch(a, atA, length), stretch(b, atB, length)) === 0;
  let i = 0;
  for (; i + 4 <= length; i += 4) if (a.getInt32(atA + i, true) !== b.getInt32(atB + i, true)) return false;
  for (; i < length; i++) if (a.getUint8(atA + i) !== b.getUint8(atB + i)) return false;
  return true;
}

export function copyBytes(to: DataView, at: number, from: DataView, start: number, length: number): void {
  if (length > WORDWISE) return stretch(to, at, length).set(stretch(from, start, length));
  let i = 0;
  for (; i + 4 <= length; i += 4) to.setInt32(at + i, from.getInt32(start + i, true), true);
  for (; i < length; i++) to.setUint8(at + i, from.getUint8(start + i));
}

/** A `size_t` in memory, rounded where it has more than 53 bits. */
export const sizeAt = (view: DataView, at: number): number =>
  view.getUint32(at, true) + 2 ** 32 * view.getUint32(at + 4, true);

const seen = new Uint8Array(256);

/** Each unit once, in the order in which they first come. A text stands for its bytes. */
export function distinct(units: Uint8Array | Int32Array | string): number[] {
  if (units instanceof Int32Array) return [...new Set(units)];
  const bytes: number[] = [];
  for (let i = 0; i < units.length; i++) {
    const byte = typeof units === 'string' ? units.charCodeAt(i) & 0xff : units[i];
    if (seen[byte] === 0) bytes.push(byte);
    seen[byte] = 1;
  }
  for (const byte of bytes) seen[byte] = 0;
  return bytes;
}

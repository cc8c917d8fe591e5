// What stands at a place in UTF-8 text, as Unicode has it.

/**
 * `doomed` is the start of a sequence that no bytes can complete, and `beyond` a whole one above U+10FFFF.
 * Both are errors, which glibc does not see.
 */
export type Reading =
  'NUL' | 'character' | 'incomplete' | 'doomed' | 'overlong' | 'surrogate' | 'beyond' | 'bad byte';

const LEAST = [0, 0, 0x80, 0x800, 0x10000, 0x200000, 0x4000000];

/** `length` is how many bytes the lead byte asks for. */
export function readAt(
  bytes: ArrayLike<number>,
  at: number,
  end: number,
): { reading: Reading; length: number } {
  if (at >= end) return { reading: 'incomplete', length: 1 };
  const lead = bytes[at];
  if (lead < 0x80) return { reading: lead === 0 ? 'NUL' : 'character', length: 1 };
  const length = Math.clz32(~lead << 24);
  if (length < 2 || length > 6) return { reading: 'bad byte', length: 1 };
  // The least and the greatest value that the bytes so far allow.
  let low = lead & (0x7f >> length);
  let high = low;
  for (let i = at + 1; i < at + length; i++) {
    if (i < end && bytes[i] >> 6 !== 2) return { reading: 'bad byte', length };
    low = 64 * low + (i < end ? bytes[i] & 0x3f : 0);
    high = 64 * high + (i < end ? bytes[i] & 0x3f : 0x3f);
  }
  const flaw =
    high < LEAST[length]
      ? 'overlong'
      : low > 0x10ffff || length > 4
        ? 'beyond'
        : low >= 0xd800 && high <= 0xdfff
          ? 'surrogate'
          : undefined;
  if (at + length <= end) return { reading: flaw ?? 'character', length };
  return { reading: flaw ? 'doomed' : 'incomplete', length };
}

/** Every sequence of a string, up to its NUL or its first error, each with its offset. */
export function* readAll(
  bytes: Uint8Array,
  start: number,
): Generator<ReturnType<typeof readAt> & { at: number }> {
  for (let at = start; ;) {
    const own = readAt(bytes, at, bytes.length);
    yield { ...own, at };
    if (own.reading !== 'character') return;
    at += own.length;
  }
}

/** The NUL of a string or its first error, and where that starts. */
export function stopOf(bytes: Uint8Array, start: number): { reading: Reading; at: number } {
  for (let at = start; ;) {
    const { reading, length } = readAt(bytes, at, bytes.length);
    if (reading !== 'character') return { reading, at };
    at += length;
  }
}

/** What is wrong with a wide character, if anything is. */
export function flawOf(unit: number): 'surrogate' | 'beyond' | 'negative' | undefined {
  return unit < 0 ? 'negative' : unit > 0x10ffff ? 'beyond' : unit >> 11 === 0x1b ? 'surrogate' : undefined;
}

export const bytesFor = (unit: number): number =>
  unit < 0x80 ? 1 : unit < 0x800 ? 2 : unit < 0x10000 ? 3 : unit < 0x200000 ? 4 : unit < 0x4000000 ? 5 : 6;

/** The kinds of byte, simplest first. A byte belongs to the first that it fits. */
export const BYTE_CLASSES: readonly { readonly name: string; readonly members: readonly number[] }[] = (
  [
    ['letter', /[a-z]/],
    ['NUL', /\0/],
    ['digit', /\d/],
    ['capital', /[A-Z]/],
    ['space', /[ \t-\r]/],
    ['punctuation', /[!-~]/],
    ['control byte', /[^\x80-\xff]/],
    ['high byte', /./],
  ] as const
).map(([name], index, all) => ({
  name,
  members: Array.from({ length: 256 }, (_, byte) => byte)
    .filter((byte) => all.findIndex(([, pattern]) => pattern.test(String.fromCharCode(byte))) === index)
    .sort((a, b) => Number(b === 0x20) - Number(a === 0x20)),
}));

export const BYTES_BY_RANK = BYTE_CLASSES.flatMap(({ members }) => members);
export const RANKS = Uint8Array.from({ length: 256 }, (_, byte) => BYTES_BY_RANK.indexOf(byte));
const CLASS_OF = Array.from({ length: 256 }, (_, byte) =>
  BYTE_CLASSES.findIndex(({ members }) => members.includes(byte)),
);

export function classOf(byte: number): (typeof BYTE_CLASSES)[number] {
  return BYTE_CLASSES[CLASS_OF[byte]];
}

export function unitRank(unit: number): number {
  return unit >>> 8 === 0 ? RANKS[unit] : unit >>> 0;
}

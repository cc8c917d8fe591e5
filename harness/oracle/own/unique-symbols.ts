// GCC marks the static variables of C++ templates and inline functions as unique in the process. A copy of a library
// would share them with the original, and could never be unloaded.

/** Offsets and values in a 64-bit ELF file. */
const HEADER = { sectionsAt: 0x28, sectionSize: 0x3a, sectionCount: 0x3c };
const SECTION = { type: 4, start: 0x18, size: 0x20 };
const SYMBOL = { info: 4, size: 24 };
const DYNAMIC_SYMBOLS = 11;
const [GLOBAL, UNIQUE] = [1, 10];

/** Makes them ordinary global symbols, in the bytes that it is given. */
export function withoutUniqueSymbols(elf: Buffer): Buffer {
  const long = (at: number): number => Number(elf.readBigUInt64LE(at));
  for (let i = 0; i < elf.readUInt16LE(HEADER.sectionCount); i++) {
    const section = long(HEADER.sectionsAt) + i * elf.readUInt16LE(HEADER.sectionSize);
    if (elf.readUInt32LE(section + SECTION.type) !== DYNAMIC_SYMBOLS) continue;
    const [start, size] = [long(section + SECTION.start), long(section + SECTION.size)];
    for (let at = start + SYMBOL.info; at < start + size; at += SYMBOL.size)
      if (elf[at] >> 4 === UNIQUE) elf[at] = (GLOBAL << 4) | (elf[at] & 0xf);
  }
  return elf;
}

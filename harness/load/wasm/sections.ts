// A wasm binary as its sections, which can be changed one at a time.
import { SectionCode } from 'wasmparser';

const HEADER_BYTES = 8;
/** As the format has them. A custom section may be anywhere. */
const ORDER = [1, 2, 3, 4, 5, 13, 6, 7, 8, 9, 12, 10, 11, SectionCode.Custom];

type Bytes = Uint8Array | readonly number[];

export const joined = (...parts: Bytes[]): Buffer =>
  Buffer.concat(parts.map((part) => Uint8Array.from(part)));

/** In LEB128, with a clear sign bit, so that it is also right where a signed number is due. */
export function number(value: number): number[] {
  return value < 64 ? [value] : [(value & 127) | 128, ...number(value >>> 7)];
}

export const sized = (bytes: Bytes): Buffer => joined(number(bytes.length), bytes);
export const text = (value: string): Buffer => sized(Buffer.from(value));

export function readNumber(bytes: Uint8Array, at: number): { value: number; end: number } {
  let [value, end] = [0, at];
  do value += (bytes[end] & 127) * 2 ** (7 * (end - at));
  while (bytes[end++] & 128);
  return { value, end };
}

export class Sections {
  /** Each starts at this offset of the module, and has these contents now. */
  private readonly all: { id: number; start: number; bytes: Uint8Array }[] = [];

  constructor(private readonly module: Uint8Array) {
    for (let at = HEADER_BYTES; at < module.length;) {
      const { value, end } = readNumber(module, at + 1);
      this.all.push({ id: module[at], start: end, bytes: module.subarray(end, end + value) });
      at = end + value;
    }
  }

  /** Where the first entry of a section lay in the module. */
  firstEntryAt(id: SectionCode): number {
    return readNumber(this.module, this.section(id).start).end;
  }

  count(id: SectionCode): number {
    return readNumber(this.section(id).bytes, 0).value;
  }

  set(id: SectionCode, entries: readonly Uint8Array[]): void {
    this.section(id).bytes = Buffer.concat([joined(number(entries.length)), ...entries]);
  }

  append(id: SectionCode, entry: Bytes): void {
    const section = this.section(id);
    const { value, end } = readNumber(section.bytes, 0);
    section.bytes = joined(number(value + 1), section.bytes.subarray(end), entry);
  }

  toModule(): Buffer {
    const ordered = this.all.toSorted((a, b) => ORDER.indexOf(a.id) - ORDER.indexOf(b.id));
    return joined(
      this.module.subarray(0, HEADER_BYTES),
      ...ordered.flatMap(({ id, bytes }) => [[id], sized(bytes)]),
    );
  }

  private section(id: SectionCode): Sections['all'][number] {
    const found = this.all.find((section) => section.id === id);
    return found ?? this.all[this.all.push({ id, start: 0, bytes: Uint8Array.of(0) }) - 1];
  }
}

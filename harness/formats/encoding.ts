// The encodings that editors save a text file in.
import { isUtf8 } from 'node:buffer';

type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';

/** Our files start with an ASCII character, so UTF-16 shows even without a byte-order mark. */
function encodingOf(bytes: Buffer): Encoding {
  if ((bytes[0] === 0xff && bytes[1] === 0xfe) || (bytes[0] !== 0 && bytes[1] === 0)) return 'utf-16le';
  if ((bytes[0] === 0xfe && bytes[1] === 0xff) || (bytes[0] === 0 && bytes[1] > 0)) return 'utf-16be';
  return isUtf8(bytes) ? 'utf-8' : 'windows-1252';
}

/** Some builds of Node decode Windows-1252 as Latin-1, which has controls where it has these, from 0x80 on. */
const WINDOWS = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** With any byte-order mark and line ending as it is. */
export function decode(bytes: Buffer): string {
  const encoding = encodingOf(bytes);
  if (encoding !== 'windows-1252') return new TextDecoder(encoding, { ignoreBOM: true }).decode(bytes);
  return bytes.toString('latin1').replace(/[\x80-\x9f]/g, (control) => WINDOWS[control.charCodeAt(0) - 0x80]);
}

/** The text in the encoding of an earlier version of its file. That encoding must have all its characters. */
export function encodeLike(earlier: Buffer, text: string): Buffer {
  const encoding = encodingOf(earlier);
  if (encoding === 'utf-16be') return Buffer.from(text, 'utf16le').swap16();
  if (encoding !== 'windows-1252') return Buffer.from(text, encoding);
  const byteOf = (character: string): number =>
    WINDOWS.includes(character) ? 0x80 + WINDOWS.indexOf(character) : character.charCodeAt(0);
  return Buffer.from(Array.from(text, byteOf));
}

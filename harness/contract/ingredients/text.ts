import { toBytes } from '../../base/bytes.js';
import type { Rng } from '../../base/rng.js';
import type { Block } from '../../case/frame.js';
import { drawPosition } from './lengths.js';

function range(first: number, last: number): string {
  return String.fromCharCode(...Array.from({ length: last - first + 1 }, (_, i) => first + i));
}

/** 256 entries, so that a random byte picks a letter. */
function table(letters: string): Uint8Array {
  return Uint8Array.from({ length: 256 }, (_, i) => letters.charCodeAt(i % letters.length));
}

const BESIDE_LETTERS = '@AZ[`az{/09:';
const REGEXP_SYNTAX = '\\^$.*+?()[]{}|-/&';
const SPACES = ' \t\n\v\f\r\x1c\x1f\x85\xa0';
const HIGH = '\x7f\x80\x81\x9f\xb5\xc0\xc9\xd7\xdf\xe0\xe9\xf7\xfe\xff';

/** None has a NUL, since the generator places those on purpose. */
const ALPHABETS: readonly Uint8Array[] = [
  'a',
  'ab',
  'ab',
  'abc',
  'aAbB',
  'aaaaaaab',
  'a\x80\xff',
  range(0x61, 0x7a),
  range(0x61, 0x7a) + range(0x41, 0x5a),
  range(0x20, 0x7e),
  range(1, 0xff),
  range(1, 0xff),
  range(0x80, 0xff),
  '0019a',
  '000123456789..-ab',
  '0123456789',
  '09',
  BESIDE_LETTERS,
  `${REGEXP_SYNTAX}abcdw`,
  `${SPACES}aabb`,
  'aab ,\r\n',
  `${HIGH}aA`,
  '\x01\x7f\x80\xff',
].map(table);

const NOTABLE = table(`abcA01\x01,${BESIDE_LETTERS}${REGEXP_SYNTAX}${SPACES}${HIGH}%"'_`);

const utf8 = (text: string): string => Buffer.from(text).toString('latin1');

/** Text that JavaScript treats specially. */
const WORDS: readonly Uint8Array[] = [
  ...[
    ...'éÉßµÿİıſ\u212aΣςσ€\u{1f600}\u{10ffff}\uffff\ufffd\ufeff\ufeff\u00a0\u0085\u2003\u2028\u2029\u3000\u0301',
  ].map(utf8),
  ...['\xc3', '\xc0\x80', '\xe2\x82', '\xed\xa0\x80', '\xf4\x90\x80\x80', '\x80', '\xff\xfe', '\xfe\xff'],
  ...Object.getOwnPropertyNames(Object.prototype),
  ...[
    '__proto__',
    'constructor',
    'length',
    'prototype',
    'undefined',
    'null',
    'NaN',
    'Infinity',
    'true',
    'false',
  ],
  ...['$&', '$1', '$$', "$'", '\\d', '\\w', '\\b', 'a-z', '[^', '.*', '%20', '%', '\r\n', '\n'],
  ...['0', '1', '00', '-0', '1e3', '0x1', '4294967296', '9007199254740992', '9007199254740993'],
  ...['a', 'b', 'A', ' ', ','],
].map(toBytes);

/** The alphabet and the style of text that the operands of one case share. */
export class Palette {
  private letters = ALPHABETS[0];
  private mask = 0xff;
  private readonly tiny = new Uint8Array(4);
  /** Below 2 the text is periodic, below 4 it has words, and up to 15 it is random letters. */
  private style = 0;

  constructor(private readonly rng: Rng) {}

  /** With `nul`, the letters may include NUL. */
  choose(nul: boolean): void {
    const { rng, tiny } = this;
    const roll = rng.bits();
    this.style = roll & 15;
    if ((roll & 0x30) !== 0) {
      this.letters = rng.pick(ALPHABETS);
      this.mask = 0xff;
      return;
    }
    for (let i = 0; i < 4; i++) tiny[i] = i > 0 && rng.oneIn(2) ? tiny[rng.below(i)] : this.anyByte();
    if (nul && (roll & 0x40) !== 0) tiny[0] = 0;
    this.letters = tiny;
    this.mask = 3;
  }

  /** Whether a naive search of this text can take quadratic time. */
  get repetitive(): boolean {
    return this.style < 2 || this.mask === 3 || this.letters[0] === this.letters[1];
  }

  letter(): number {
    return this.letters[this.rng.bits() & this.mask];
  }

  /** Any byte but NUL, with the awkward ones favoured. */
  anyByte(): number {
    const roll = this.rng.bits();
    return (roll & 0x100) === 0 ? NOTABLE[roll & 0xff] : roll & 0xff || 0xff;
  }

  /** Not NUL, and not `byte`, though often close to it. */
  otherThan(byte: number): number {
    const roll = this.rng.below(8);
    let other =
      roll < 3
        ? this.letter()
        : roll < 5
          ? this.anyByte()
          : byte ^ (roll === 5 ? 0x80 : roll === 6 ? 0x20 : 1 << this.rng.below(8));
    while (other === byte || other === 0) other = this.anyByte();
    return other;
  }

  /** Appends `count` bytes. */
  write(block: Block, count: number): void {
    if (this.style < 2) this.writePeriodic(block, count);
    else if (this.style < 4) this.writeWords(block, count);
    else this.writeLetters(block, count);
  }

  writeLetters(block: Block, count: number): void {
    const { letters, mask, rng } = this;
    const end = (block.length + count) | 0;
    for (let i = block.length; i < end; i += 4) {
      const roll = rng.bits();
      const low = letters[roll & mask] | (letters[(roll >> 8) & mask] << 8);
      block.view.setInt32(
        i,
        low | (letters[(roll >> 16) & mask] << 16) | (letters[(roll >> 24) & mask] << 24),
        true,
      );
    }
    block.length = end;
  }

  /** A repeated piece, often with one byte changed. */
  writePeriodic(block: Block, count: number): void {
    const { rng } = this;
    const start = block.length;
    const period = Math.min(count, 1 + rng.below(rng.oneIn(4) ? 1 + (count >> 1) : 4));
    this.writeLetters(block, period);
    block.pushFrom(block, start, count - period);
    if (count === 0 || rng.oneIn(3)) return;
    const flaw = start + drawPosition(rng, count);
    block.bytes[flaw] = this.otherThan(block.bytes[flaw]);
  }

  /** One whole word, where there is room for it. */
  writeWord(block: Block, room: number): void {
    const word = this.rng.pick(WORDS);
    for (let i = 0; i < word.length && i < room; i++) block.push(word[i]);
  }

  private writeWords(block: Block, count: number): void {
    const end = block.length + count;
    while (block.length < end) {
      const room = end - block.length;
      if (this.rng.oneIn(3)) this.writeLetters(block, 1 + this.rng.below(room));
      else this.writeWord(block, room);
    }
  }
}

import type { Ptr, Size } from '../../types.js';
import type { Directive } from './directive.js';

const SPACE = 0x20;
const ZERO = 0x30;

/** Up to this many bytes, a loop is done before a typed-array method has started. */
const SHORT = 16;

/** A destination that counts every byte and stores those that fit. Bytes that do not fit take no time. */
export class Output {
  /** Bytes so far, stored or not. */
  length = 0;
  /** A wide character was no character. */
  unencodable = false;

  constructor(
    private readonly mem: Uint8Array,
    private readonly dst: Ptr,
    private readonly size: Size,
  ) {}

  /** Writes `byte`, `count` times. A negative count is 0. */
  repeat(byte: number, count: number): void {
    if (count <= 0) return;
    const at = this.dst + this.length;
    const stored = this.claim(count);
    if (stored > SHORT) this.mem.fill(byte, at, at + stored);
    else for (let i = 0; i < stored; i++) this.mem[at + i] = byte;
  }

  /** Writes `count` bytes from memory. */
  copy(src: Ptr, count: number): void {
    const at = this.dst + this.length;
    const stored = this.claim(count);
    if (stored > SHORT) this.mem.copyWithin(at, src, src + stored);
    else for (let i = 0; i < stored; i++) this.mem[at + i] = this.mem[src + i];
  }

  /** Writes ASCII text. */
  text(text: string): void {
    const at = this.dst + this.length;
    const stored = this.claim(text.length);
    for (let i = 0; i < stored; i++) this.mem[at + i] = text.charCodeAt(i);
  }

  /** Writes `count` zero digits. A negative count is 0. */
  zeros(count: number): void {
    this.repeat(ZERO, count);
  }

  /**
   * Starts a field that holds `prefix` and then `length` more bytes, and returns the padding to hand to
   * `close` after those. Padding on the left is zeros after the prefix if `zeroFill`, or else spaces before it.
   */
  open({ width, left }: Directive, prefix: string, length: number, zeroFill: boolean): number {
    const padding = width - prefix.length - length;
    if (!left && !zeroFill) this.repeat(SPACE, padding);
    this.text(prefix);
    if (!left && zeroFill) this.zeros(padding);
    return left ? padding : 0;
  }

  /** Ends the field that `open` started. */
  close(padding: number): void {
    this.repeat(SPACE, padding);
  }

  /** Ends the stored bytes with a terminator, unless the size is 0. */
  terminate(): void {
    if (this.size > 0) this.mem[this.dst + Math.min(this.length, this.size - 1)] = 0;
  }

  /** Counts `count` bytes, and returns how many of them to store: 0 or less once the buffer is full. */
  private claim(count: number): number {
    const stored = Math.min(count, this.size - 1 - this.length);
    this.length += count;
    return stored;
  }
}

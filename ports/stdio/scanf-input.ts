import { isSpace } from '../stdlib/characters.js';
import type { Env, Ptr } from '../types.js';
import { EOF } from './file.js';

/** The bytes that are scanned, and how far the scan has come. */
export class Input {
  at: Ptr;
  /** It has asked for a byte that is not there. */
  metEnd = false;

  constructor(
    readonly env: Env,
    readonly start: Ptr,
    private readonly end: Ptr,
  ) {
    this.at = start;
  }

  /** The next byte, which stays unread, or `EOF`. */
  peek(): number {
    if (this.at < this.end) return this.env.mem[this.at];
    this.metEnd = true;
    return EOF;
  }

  skipSpace(): void {
    while (isSpace(this.peek())) this.at++;
  }

  /** Moves past a number, which only the byte after it has ended. */
  passNumber(end: Ptr): void {
    this.at = end;
    this.peek();
  }

  /** Where an item of at most `width` bytes must end. A `width` of 0 is no bound. */
  limit(width: number): Ptr {
    return width === 0 ? this.end : Math.min(this.at + width, this.end);
  }
}

import { skipSpace } from '../stdlib/characters.js';
import type { Env, Ptr } from '../types.js';

/** The string that `sscanf` reads, and how far it has come. */
export class Input {
  readonly env: Env;
  readonly start: Ptr;
  at: Ptr;

  constructor(env: Env, s: Ptr) {
    this.env = env;
    this.start = this.at = s;
  }

  /** The next byte, which stays unread, or 0 at the end. */
  peek(): number {
    return this.env.mem[this.at];
  }

  /** Skips the white space before a conversion.  */
  skipToItem(): void {
    this.at = skipSpace(this.env.mem, this.at);
  }

  /** Where an item of at most `width` bytes must end. A `width` of 0 is no bound. */
  limit(width: number): Ptr {
    const { length } = this.env.mem;
    return width === 0 ? length : Math.min(this.at + width, length);
  }
}

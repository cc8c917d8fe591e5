import { skipSpace } from '../stdlib/characters.js';
import type { Env, Ptr } from '../types.js';

/**
 * The string that `sscanf` reads, and how far it has come.
 *
 * glibc remembers `errno` when it first meets the end of the input, and puts that value back whenever it
 * tries to read there again. So `"%lf"` leaves `ERANGE` after `"1e999"`, but `"%lf%d"` leaves 0.
 */
export class Input {
  readonly env: Env;
  readonly start: Ptr;
  at: Ptr;
  private errnoAtEnd: number | undefined = undefined;

  constructor(env: Env, s: Ptr) {
    this.env = env;
    this.start = this.at = s;
  }

  /** The next byte, which stays unread, or 0 at the end. */
  peek(): number {
    const byte = this.env.mem[this.at];
    if (!byte) this.env.errno = this.errnoAtEnd ??= this.env.errno;
    return byte;
  }

  /** Skips the white space before a conversion. If that meets the end, the `errno` to remember is 0. */
  skipToItem(): void {
    this.at = skipSpace(this.env.mem, this.at);
    if (!this.env.mem[this.at]) this.errnoAtEnd ??= 0;
  }

  /** Where an item of at most `width` bytes must end. A `width` of 0 is no bound. */
  limit(width: number): Ptr {
    const { length } = this.env.mem;
    return width === 0 ? length : Math.min(this.at + width, length);
  }
}

import type { Rng } from '../../base/rng.js';
import type { Frame } from '../../case/frame.js';
import { ORDINARY_MAX_LEN } from '../../case/limits.js';
import { Palette } from './text.js';

/** What a generator works with while it writes one case. */
export class Draw {
  readonly palette: Palette;
  readonly maxLen: number;
  /** Where in the first operand something happens: a match, or the first difference. Counts are often drawn near it. */
  focus = 0;
  focusEnd = 0;
  /** The byte that the call looks for, or -1. */
  sought = -1;
  /** The time zone of the last case. The next case mostly keeps it, since changing it is slow. */
  zone: string | undefined = undefined;

  constructor(
    readonly frame: Frame,
    readonly rng: Rng,
    maxLen: number,
    /** Whether the port has a function, for cases that need a second one. */
    readonly offers: (name: string) => boolean = () => false,
    /** Only a very long case may use more of `maxLen` than `ORDINARY_MAX_LEN`. */
    veryLong = false,
  ) {
    this.maxLen = veryLong ? maxLen : Math.min(maxLen, ORDINARY_MAX_LEN);
    this.palette = new Palette(rng);
  }

  focusOn(start: number, length = 1): void {
    this.focus = start;
    this.focusEnd = start + length;
  }
}

/** `offers` is true of this name if the port follows the worker's time zone, as all but WebAssembly do. */
export const ZONES = 'time zones';

import type { Rng } from '../../base/rng.js';
import type { Frame } from '../../case/frame.js';
import { Palette } from './text.js';

/** What a generator works with while it writes one case. */
export class Draw {
  readonly palette: Palette;
  /** Where in the first operand something happens: a match, or the first difference. Bounds gather there. */
  focus = 0;
  focusEnd = 0;
  /** The byte that the call looks for, or -1. */
  sought = -1;

  constructor(
    readonly frame: Frame,
    readonly rng: Rng,
    readonly maxLen: number,
  ) {
    this.palette = new Palette(rng);
  }

  focusOn(start: number, length = 1): void {
    this.focus = start;
    this.focusEnd = start + length;
  }
}

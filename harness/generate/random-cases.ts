import type { Contract } from '../contract/contract.js';
import type { Draw } from '../contract/ingredients/draw.js';
import { Neighbours } from './neighbours.js';
import { writeRandomCase, writeVariation } from './random-case.js';
import { FIRST_VERY_LONG, writeVeryLong } from './very-long.js';

const NEIGHBOURS = 15;
/** A longer case costs more to run than to draw, so nothing is gained by reusing it. */
const LONGEST_REUSED = 160;
/** From this case on, a shape that is costly to draw is used again with other values. Before it, new shapes find more. */
const VARIED_FROM = 8192;

/**
 * Random cases, one at a time. Drawing a case costs several times as much as running it, so each short one is
 * followed by a few neighbours, which a family may make in its own way.
 * Nothing else may write to the frame between two cases, unless it calls `forget`.
 */
export class RandomCases {
  private left = 0;
  private position = 0;
  /** How many follow a fresh case, and what writes them unless the family does. */
  private readonly count: number;
  private readonly neighbours: Neighbours | undefined;

  constructor(
    private readonly contract: Contract,
    private readonly draw: Draw,
    private readonly veryLong: readonly number[] = [],
    /** The index of the first case. */
    private readonly start = 0,
  ) {
    const { paramsFor, pointers, cases } = contract;
    // Few neighbours of a valid text are valid, and all have the same typed values.
    const usual = paramsFor.generating.some(({ write, layout, fresh }) => write || (layout && !fresh))
      ? 2
      : NEIGHBOURS;
    this.count = cases.neighbours ?? (pointers.length > 0 && !cases.write ? usual : 0);
    this.neighbours = cases.vary ? undefined : new Neighbours(contract, draw);
  }

  /** Writes the next case into the frame. */
  next(): void {
    const index = this.position++ - FIRST_VERY_LONG;
    if (index < this.veryLong.length && index >= 0) {
      this.left = 0;
      if (writeVeryLong(this.contract, this.draw, this.veryLong[index])) return;
    }
    const { neighbours } = this;
    if (
      this.left-- > 0 &&
      (neighbours ? neighbours.write(this.left) : writeVariation(this.contract, this.draw))
    )
      return;
    this.writeFresh();
  }

  forget(): void {
    this.left = 0;
  }

  private writeFresh(): void {
    const { neighbours, count } = this;
    const { frame } = this.draw;
    writeRandomCase(this.contract, this.draw);
    if (!neighbours) return void (this.left = this.start + this.position > VARIED_FROM ? count : 0);
    let bytes = 0;
    for (let i = 0; i < frame.blockCount; i++) bytes += frame.blocks[i].length;
    this.left = bytes <= LONGEST_REUSED && !frame.mixed ? count : 0;
    if (this.left > 0) neighbours.begin();
  }
}

import { Kind } from '../case/frame.js';
import { whyUndefined } from '../contract/check.js';
import type { Contract } from '../contract/contract.js';
import { fit, roomFor } from '../contract/fit.js';
import type { Draw } from '../contract/ingredients/draw.js';
import { alignValues } from '../contract/ingredients/placement.js';
import { Role } from '../contract/type.js';
import { FIRST_GIANT, writeGiant } from './giants.js';
import { writeRandomCase, writeVariation } from './random-case.js';

const NEIGHBOURS = 15;
/** A longer case costs more to run than to draw, so nothing is gained by reusing it. */
const LONGEST_REUSED = 160;
/** From this case on, a shape that is dear to draw is used again with other values. Before it, new shapes find more. */
const VARIED_FROM = 8192;

/**
 * The stream of random cases. Drawing a case costs several times as much as running it, so each short one is
 * followed by a few neighbours: the same call with one byte changed, a count moved by one, or at other alignments.
 * A family may make them in its own way. Nothing else may write to the frame between two cases, unless it calls `forget`.
 */
export class RandomCases {
  private left = 0;
  private position = 0;
  private readonly counts: readonly number[];
  private readonly neighbours: number;
  private readonly room: number;
  /** Only the lengths of its texts decide whether a call is defined, unless a rule has inspected one. */
  private readonly goesByLengths: boolean;
  /** The byte that the last neighbour changed, so that the next can put it back. */
  private changedIn: Uint8Array = new Uint8Array(1);
  private changedAt = 0;
  private original = 0;

  constructor(
    private readonly contract: Contract,
    private readonly draw: Draw,
    private readonly giants: readonly number[] = [],
    /** The index of the first case. */
    private readonly start = 0,
  ) {
    const { params, pointers, cases, unit } = contract;
    this.counts = params.filter(({ role }) => role === Role.Count).map(({ position }) => position);
    // Few neighbours of a valid text are valid, and all have the same typed values.
    const usual = params.some(({ write, layout, fresh }) => write || (layout && !fresh)) ? 2 : NEIGHBOURS;
    this.neighbours = cases.neighbours ?? (pointers.length > 0 && !cases.write ? usual : 0);
    this.room = roomFor(draw.maxLen, unit);
    this.goesByLengths = !contract.company && params.every(({ check, fit, seen }) => !check && !fit && !seen);
  }

  /** Writes the next case into the frame. */
  next(): void {
    const giant = this.position++ - FIRST_GIANT;
    if (giant >= 0 && giant < this.giants.length) {
      this.left = 0;
      if (writeGiant(this.contract, this.draw, this.giants[giant])) return;
    }
    const { contract, draw } = this;
    const { frame } = draw;
    const { vary } = contract.cases;
    if (this.left-- > 0 && (vary ? writeVariation(contract, draw) : this.writeNeighbour())) return;
    writeRandomCase(contract, draw);
    if (vary) return void (this.left = this.start + this.position > VARIED_FROM ? this.neighbours : 0);
    let bytes = 0;
    for (let i = 0; i < frame.blockCount; i++) bytes += frame.blocks[i].length;
    this.left = bytes <= LONGEST_REUSED && !frame.mixed ? this.neighbours : 0;
    this.changedIn = frame.blocks[0].bytes;
    this.original = this.changedIn[(this.changedAt = 0)];
  }

  forget(): void {
    this.left = 0;
  }

  private writeNeighbour(): boolean {
    const { contract, counts } = this;
    const { frame, rng, palette, maxLen } = this.draw;
    const { inputs, unit } = contract;
    const roll = rng.bits();
    this.changedIn[this.changedAt] = this.original;
    // Moving the buffers sends both sides down other branches, which costs more than the rest of a case.
    if ((this.left & 3) === 1) {
      for (let i = 0; i < frame.blockCount; i++)
        frame.blocks[i].align = (frame.blocks[i].align + contract.alignment * (1 + i * (roll & 1))) & 63;
      alignValues(contract, frame);
      frame.laidOut = false;
    }

    if (counts.length > 0 && (this.left & 3) === 3) {
      const count = frame.args[counts[rng.below(counts.length)]];
      const moved = count.value + (roll & 2) - 1;
      if (moved >= 0 && moved <= maxLen) count.value = moved;
      if (!fit(contract, frame, this.room, false)) return false;
    } else if (inputs.length > 0) {
      const { kind, block, value, length } = frame.args[inputs[rng.below(inputs.length)].position];
      if (kind === Kind.Pointer && length > 0) {
        this.changedIn = block.bytes;
        this.changedAt = (value + rng.below(length * unit)) | 0;
        this.original = block.bytes[this.changedAt];
        block.bytes[this.changedAt] = (this.left & 1) === 0 ? palette.letter() : palette.anyByte();
      }
      if (this.goesByLengths && this.keepsLengths()) return true;
      if (contract.fitting.length > 0 && !fit(contract, frame, this.room, false)) return false;
    }
    return whyUndefined(contract, frame) === undefined;
  }

  private keepsLengths(): boolean {
    const { pointers } = this.contract;
    const { args } = this.draw.frame;
    for (let i = 0; i < pointers.length; i++) {
      const operand = args[pointers[i].position];
      const { inspected, length, unit } = operand;
      if (inspected) return false;
      if (pointers[i].role === Role.Output) continue;
      operand.measure(unit, true);
      if (operand.length !== length) return false;
    }
    return true;
  }
}

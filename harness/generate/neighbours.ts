import { Kind } from '../case/frame.js';
import { whyUndefined } from '../contract/check.js';
import type { Contract } from '../contract/contract.js';
import { fit, refit, roomFor } from '../contract/fit.js';
import type { Draw } from '../contract/ingredients/draw.js';
import { alignValues } from '../contract/ingredients/placement.js';
import { Role } from '../contract/type.js';

/** Whether a measure of a text stays as it is, when one of these bytes takes the other's place. */
const areAlike = (a: number, b: number): boolean => ((a ^ b) & 0x80) === 0 && a !== 0 && b !== 0;

/** Turns the frame's case into the same call with one byte changed, a count moved by one, or at other alignments. */
export class Neighbours {
  private readonly counts: readonly number[];
  private readonly inputs: readonly number[];
  private readonly room: number;
  /** Only the lengths of its texts decide whether a call is defined, unless a rule has inspected one. */
  private readonly goesByLengths: boolean;
  /** That holds for the case in hand. */
  private steady = false;
  /** The byte that the last neighbour changed, so that the next can put it back. The block is -1 for none. */
  private changedIn = -1;
  private changedAt = 0;
  private original = 0;

  constructor(
    private readonly contract: Contract,
    private readonly draw: Draw,
  ) {
    const { params, inputs, unit, company } = contract;
    this.counts = params.filter(({ role }) => role === Role.Count).map(({ position }) => position);
    this.inputs = inputs.map(({ position }) => position);
    this.room = roomFor(draw.maxLen, unit);
    this.goesByLengths = !company && params.every(({ check, fit, seen }) => !check && !fit && !seen);
  }

  /** The frame has a new case, which has just been checked. */
  begin(): void {
    this.changedIn = -1;
    this.noteInspections();
  }

  /** `turn` counts down. False when the neighbour is no defined call. */
  write(turn: number): boolean {
    const { frame, rng, palette } = this.draw;
    const { inputs } = this;
    const roll = rng.bits();
    let measured = this.steady;
    if (this.changedIn >= 0) {
      const { bytes } = frame.blocks[this.changedIn];
      measured &&= areAlike(bytes[this.changedAt], this.original);
      bytes[this.changedAt] = this.original;
      this.changedIn = -1;
    }
    // Moving the buffers sends both sides down other branches, which costs more than the rest of a case.
    if ((turn & 3) === 1) this.realign(roll & 1);
    if ((turn & 3) === 3 && this.counts.length > 0) return this.moveCount((roll & 2) - 1, measured);
    if (inputs.length === 0) return this.check();

    const { kind, block, value, length } = frame.args[inputs[rng.below(inputs.length)]];
    if (kind === Kind.Pointer && length > 0) {
      const at = (value + rng.below(length * this.contract.unit)) | 0;
      const byte = (turn & 1) === 0 ? palette.letter() : palette.anyByte();
      const original = (this.original = block.bytes[at]);
      this.changedIn = block.index;
      this.changedAt = at;
      block.bytes[at] = byte;
      measured &&= areAlike(original, byte);
    }
    if (measured || (this.steady && this.keepsLengths())) return true;
    return (
      (this.contract.fitting.length === 0 || fit(this.contract, frame, this.room, false)) && this.check()
    );
  }

  private realign(apart: number): void {
    const { contract } = this;
    const { frame } = this.draw;
    for (let i = 0; i < frame.blockCount; i++) {
      const block = frame.blocks[i];
      block.align = (block.align + contract.alignment * (1 + i * apart)) & 63;
    }
    if (contract.aligned.length > 0) alignValues(contract, frame);
    frame.laidOut = false;
  }

  private moveCount(step: number, measured: boolean): boolean {
    const { contract, counts, room } = this;
    const { frame, rng, maxLen } = this.draw;
    const position = counts[rng.below(counts.length)];
    const moved = frame.args[position].value + step;
    if (moved >= 0 && moved <= maxLen) frame.args[position].value = moved;
    if ((measured || (this.steady && this.keepsLengths())) && refit(contract, frame, position, room))
      return this.noteInspections();
    return fit(contract, frame, room, false) && this.check();
  }

  private check(): boolean {
    return whyUndefined(this.contract, this.draw.frame) === undefined && this.noteInspections();
  }

  private noteInspections(): true {
    const { pointers } = this.contract;
    const { args } = this.draw.frame;
    let steady = this.goesByLengths;
    for (let i = 0; steady && i < pointers.length; i++) steady = !args[pointers[i].position].inspected;
    this.steady = steady;
    return true;
  }

  private keepsLengths(): boolean {
    const { inputs } = this;
    const { args } = this.draw.frame;
    for (let i = 0; i < inputs.length; i++) {
      const operand = args[inputs[i]];
      const { length } = operand;
      operand.measure(operand.unit, true);
      if (operand.length !== length) return false;
    }
    return true;
  }
}

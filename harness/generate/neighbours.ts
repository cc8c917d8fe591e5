import { type Frame, Kind, type Operand } from '../case/frame.js';
import { readExtent, whyUndefined } from '../contract/check.js';
import type { Contract } from '../contract/contract.js';
import { fit, fitOutput, roomFor } from '../contract/fit.js';
import type { Draw } from '../contract/ingredients/draw.js';
import { alignValues } from '../contract/ingredients/placement.js';

/**
 * For one call that was defined until the count at a position changed, and whose types have no rules of their own:
 * grows its destinations. True if it is then defined; false if it takes `fit` and `whyUndefined` to tell.
 */
function refit(contract: Contract, frame: Frame, position: number, limit: number): boolean {
  const { pointers, params } = contract;
  const { args } = frame;
  const { value } = args[position];
  if (contract.requires.length > 0 || value < params[position].min || value > params[position].max)
    return false;
  frame.revise();
  for (let i = 0, used = 0; i < pointers.length; i++) {
    const param = pointers[i];
    const operand = args[param.position];
    if (operand.kind !== Kind.Pointer || (used & (1 << operand.block.index)) !== 0) return false;
    used |= 1 << operand.block.index;
    if (!((operand.extent = readExtent(contract, param, args)) <= operand.size)) return false;
  }
  for (let i = 0; i < pointers.length; i++) {
    const { writes, position: at, isOutput, unit } = pointers[i];
    if (!writes) continue;
    const operand = args[at];
    const written = writes(contract.named(args));
    if (!(written <= operand.size)) {
      if (!isOutput || !fitOutput(operand, written * unit, limit, false)) return false;
      operand.measure(unit, false);
    }
    operand.extent = Math.max(operand.extent, written);
  }
  return true;
}

/**
 * Turns the frame's case into the same call with one byte changed, a count moved by one, or at other alignments.
 * Where it can tell that the call stays defined, it spares the check. So it must itself revise the frame when it changes
 * more than a byte.
 */
export class Neighbours {
  private readonly counts = this.contract.params
    .filter(({ isCount }) => isCount)
    .map(({ position }) => position);
  private readonly inputs = this.contract.inputs.map(({ position }) => position);
  private readonly room = roomFor(this.draw.maxLen, this.contract.unit);
  /** The function has no rule of its own for bytes, so the lengths of its texts may be all that makes a call defined. */
  private readonly mayGoByLengths =
    this.contract.resources.length === 0 &&
    this.contract.paramsFor.checking.every(({ check, fit, seen }) => !check && !fit && !seen);
  /** They are for the case in hand: no rule has looked at a byte, and no two of its texts share a buffer. */
  private goesByLengths = false;
  /** The byte that the last neighbour changed, so that the next can put it back. The position is -1 for none. */
  private changedIn = -1;
  private changedAt = 0;
  private original = 0;

  constructor(
    private readonly contract: Contract,
    private readonly draw: Draw,
  ) {}

  /** The frame has a new case, which has just been checked. */
  begin(): void {
    this.changedIn = -1;
    this.noteWhatDecides();
  }

  /** `turn` counts down. False when the neighbour is no defined call. */
  write(turn: number): boolean {
    const { frame, rng, palette } = this.draw;
    const { inputs } = this;
    let measured = true;
    if (this.changedIn >= 0) measured = this.put(frame.args[this.changedIn], this.changedAt, this.original);
    this.changedIn = -1;
    // Laying the buffers out anew costs as much as the rest of a case, so a count moves only when they do.
    if ((turn & 3) === 1) {
      const roll = rng.bits();
      this.realign(roll & 1);
      if (turn > 1 && this.counts.length > 0) return this.moveCount((roll & 2) - 1, measured);
    }
    if (inputs.length === 0) return this.check();

    const position = inputs[rng.below(inputs.length)];
    const operand = frame.args[position];
    if (operand.kind === Kind.Pointer && operand.length > 0) {
      const at = (operand.value + rng.below(operand.length * this.contract.unit)) | 0;
      this.changedIn = position;
      this.changedAt = at;
      this.original = operand.block.bytes[at];
      if (!this.put(operand, at, (turn & 1) === 0 ? palette.letter() : palette.anyByte())) measured = false;
    }
    if (this.goesByLengths && (measured || this.keepsLengths())) return true;
    return (
      this.check() ||
      (this.contract.fitting.length > 0 && fit(this.contract, frame, this.room, false) && this.check())
    );
  }

  /** False when the text must be measured again. */
  private put(operand: Operand, at: number, byte: number): boolean {
    const { bytes } = operand.block;
    const old = bytes[at];
    bytes[at] = byte;
    operand.highUnits += (byte >> 7) - (old >> 7);
    return old !== 0 && byte !== 0 && this.contract.unit === 1;
  }

  private realign(apart: number): void {
    const { contract } = this;
    const { frame } = this.draw;
    for (let i = 0; i < frame.blockCount; i++) {
      const block = frame.blocks[i];
      block.align = (block.align + contract.alignment * (1 + i * apart)) & 63;
    }
    if (contract.aligned.length > 0) alignValues(contract, frame);
    frame.revise();
  }

  private moveCount(step: number, measured: boolean): boolean {
    const { contract, counts, room } = this;
    const { frame, rng, maxLen } = this.draw;
    const position = counts[rng.below(counts.length)];
    const moved = frame.args[position].value + step;
    if (moved >= 0 && moved <= maxLen) frame.args[position].value = moved;
    if (this.goesByLengths && (measured || this.keepsLengths()) && refit(contract, frame, position, room)) {
      this.noteWhatDecides();
      return true;
    }
    return fit(contract, frame, room, false) && this.check();
  }

  private check(): boolean {
    if (whyUndefined(this.contract, this.draw.frame) !== undefined) return false;
    this.noteWhatDecides();
    return true;
  }

  private noteWhatDecides(): void {
    const { pointers } = this.contract;
    const { args } = this.draw.frame;
    let holds = this.mayGoByLengths;
    for (let i = 0, used = 0; holds && i < pointers.length; i++) {
      const { inspected, block } = args[pointers[i].position];
      const own = pointers[i].isOutput ? 0 : 1 << block.index;
      holds = !inspected && (used & own) === 0;
      used |= own;
    }
    this.goesByLengths = holds;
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

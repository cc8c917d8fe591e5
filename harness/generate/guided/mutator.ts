import { UNTOUCHED } from '../../case/case.js';
import { type Block, BlockKind, Kind, type Operand } from '../../case/frame.js';
import { whyUndefined } from '../../contract/check.js';
import { type Contract, numberOf } from '../../contract/contract.js';
import { fit, roomFor } from '../../contract/fit.js';
import type { Draw } from '../../contract/ingredients/draw.js';
import { drawPosition } from '../../contract/ingredients/lengths.js';
import { place } from '../../contract/ingredients/placement.js';
import { drawCount, drawHugeCount } from '../../contract/ingredients/scalars.js';
import { Role } from '../../contract/type.js';
import type { Hint, Token } from './feedback.js';

const FILLER = 0x61;
/** A changed width can ask for megabytes, and long text tells the port of a grammar nothing new. */
const LARGEST_WITH_GRAMMAR = 4096;

/** The low bytes of an integer, in either order. */
function bytesOf(value: number | bigint, width: number, bigEndian: boolean): string {
  let text = '';
  for (let i = 0; i < width; i++) {
    const byte = String.fromCharCode(
      typeof value === 'bigint'
        ? Number((value >> BigInt(8 * i)) & 0xffn)
        : Math.floor(value / 256 ** i) & 0xff,
    );
    text = bigEndian ? byte + text : text + byte;
  }
  return text;
}

function widthOf(value: number | bigint): number {
  const size = Math.abs(Number(value));
  return size < 2 ** 8 ? 1 : size < 2 ** 16 ? 2 : size < 2 ** 24 ? 3 : size < 2 ** 32 ? 4 : 8;
}

/** Changes the case in the frame. Only `finish` says whether the result may be run. */
export class Mutator {
  private texts: Block[] = [];
  private scalars: Operand[] = [];
  private unsigned: Operand[] = [];
  private readonly room: number;
  /** The positions of the counts that `--max-len` limits. */
  private readonly counts: readonly number[];

  constructor(
    private readonly contract: Contract,
    private readonly draw: Draw,
  ) {
    this.counts = contract.params
      .filter(({ role, huge }) => role === Role.Count && !huge)
      .map(({ position }) => position);
    this.room = Math.min(
      roomFor(draw.maxLen, contract.unit),
      contract.structured ? LARGEST_WITH_GRAMMAR : Infinity,
    );
  }

  /** Takes stock of the case that was just loaded. */
  begin(): void {
    const { frame } = this.draw;
    this.texts = [];
    this.scalars = [];
    this.unsigned = [];
    for (let call = 0; call < frame.callCount; call++) {
      const { params, variadic } = this.contract.of(frame.calls[call].function) ?? this.contract;
      for (let i = 0; i < frame.calls[call].count; i++) {
        const operand = frame.calls[call].args[i];
        const { kind, block } = operand;
        const isDestination =
          i < params.length
            ? params[i].role === Role.Output || params[i].fresh
            : variadic && block.bytes[0] === UNTOUCHED;
        if (kind === Kind.Pointer && !isDestination) this.texts.push(block);
        else if ((kind === Kind.Slot || kind === Kind.Stream) && block.target) this.texts.push(block.target);
        else if (kind >= Kind.Int && kind <= Kind.Double) {
          this.scalars.push(operand);
          if (i < params.length && params[i].min === 0) this.unsigned.push(operand);
        }
        if (kind === Kind.Pointer && block.fieldSlots.length > 0)
          for (const { target } of block.fieldSlots) if (target) this.texts.push(target);
      }
    }
  }

  /** Tries one of the ways in which what the port saw may have come from the case. */
  follow({ seen, wanted }: Hint): void {
    const { rng } = this.draw;
    if (typeof wanted === 'string')
      return this.substitute(typeof seen === 'string' ? this.widened(seen) : '', this.widened(wanted));
    // An inequality flips one past the value that it compares with.
    const nudge = rng.oneIn(3) ? rng.pick([-1, 1]) : 0;
    const goal = typeof wanted === 'bigint' ? wanted + BigInt(nudge) : wanted + nudge;
    const from = typeof seen === 'string' || seen === undefined ? undefined : seen;
    const scalar = this.scalars.find((operand) => numberOf(operand) === Number(from));
    if (scalar && !rng.oneIn(3)) return this.setScalar(scalar, goal);
    if (this.texts.length === 0 || !Number.isInteger(Number(goal))) return this.putAnywhere(goal);

    const roll = rng.below(12);
    const sized = this.texts.find((block) => Math.abs(block.length / this.contract.unit - Number(from)) <= 1);
    if (from !== undefined && (roll === 0 || (sized && roll < 5)))
      return this.grow(sized ?? rng.pick(this.texts), Number(goal) - Number(from));
    if (roll === 1 && from !== undefined && Number.isInteger(Number(from)))
      return this.undoArithmetic(BigInt(from), BigInt(goal));
    if (roll === 2 || (roll < 8 && this.contract.structured))
      return this.substitute(String(from), String(goal));
    const width = Math.max(
      this.contract.unit,
      widthOf(goal),
      rng.oneIn(2) && from !== undefined ? widthOf(from) : 1,
      rng.oneIn(8) ? 4 : 1,
    );
    const bigEndian = this.contract.unit === 1 && rng.oneIn(2);
    this.substitute(
      from === undefined ? '' : bytesOf(from, width, bigEndian),
      bytesOf(goal, width, bigEndian),
    );
  }

  /** One blind change. */
  havoc(literals: readonly Token[]): void {
    const { draw } = this;
    const { rng, palette } = draw;
    const { unit } = this.contract;
    const roll = rng.below(8);
    if (roll === 0 && literals.length > 0) return this.putAnywhere(rng.pick(literals));
    if (roll === 1) return place(draw, this.contract);
    if (this.scalars.length > 0 && (roll < 4 || this.texts.length === 0)) {
      const operand = rng.pick(this.scalars);
      const near = numberOf(operand) + rng.between(-2, 2);
      return this.setScalar(
        operand,
        rng.oneIn(2)
          ? near
          : rng.oneIn(8)
            ? drawHugeCount(draw)
            : drawCount(draw, (this.texts.at(0)?.length ?? 0) / unit, 0) | 0,
      );
    }
    if (this.texts.length === 0) return;
    const block = rng.pick(this.texts);
    const units = Math.floor(block.length / unit);
    const at = unit * drawPosition(rng, units + 1);
    const span = Math.min(block.length - at, unit * (1 + rng.below(rng.oneIn(4) ? units : 2)));
    if (roll === 4) block.splice(at, at + span, 0);
    else if (roll === 5) block.splice(at, at, block.length < this.room ? span : 0);
    else
      this.write(
        block,
        at,
        rng.oneIn(2) ? span && unit : 0,
        this.widened(String.fromCharCode(rng.oneIn(12) ? 0 : palette.anyByte())),
      );
  }

  /** Fits the buffers to the changed case. True when it is defined, and within `--max-len`. */
  finish(): boolean {
    const { contract } = this;
    const { frame, maxLen } = this.draw;
    for (let i = 0; i < frame.blockCount; i++) {
      const { kind, target, targetOffset } = frame.blocks[i];
      if (kind !== BlockKind.Bytes && target && targetOffset > target.length) return false;
    }
    if (!fit(contract, frame, this.room, false) || whyUndefined(contract, frame) !== undefined) return false;
    if (contract.whyDeclined(frame, this.draw.offers) !== undefined) return false;
    if (frame.heapNeeded > this.room + LARGEST_WITH_GRAMMAR) return false;

    const { args } = frame;
    for (const { role, position } of contract.inputs)
      if ((role === Role.String ? args[position].length : args[position].extent) > maxLen) return false;
    for (const position of this.counts) if (args[position].value > maxLen + 1) return false;
    for (const { length } of this.texts) if (length > (2 * maxLen + 32) * contract.unit) return false;
    return true;
  }

  private widened(text: string): string {
    return this.contract.unit === 1 ? text : text.replace(/[^]/g, '$&\0\0\0');
  }

  private write(block: Block, at: number, replaced: number, text: string): void {
    if (block.length + text.length > this.room) return;
    block.splice(at, Math.min(block.length, at + replaced), text.length);
    for (let i = 0; i < text.length; i++) block.bytes[at + i] = text.charCodeAt(i);
  }

  /** Puts `wanted` where `seen` stands. Failing that, and now and then regardless, puts it anywhere. */
  private substitute(seen: string, wanted: string): void {
    const { rng } = this.draw;
    const { unit } = this.contract;
    if (this.texts.length === 0) return;
    let matches = 0;
    let block = rng.pick(this.texts);
    let at = 0;
    for (const candidate of seen === '' || rng.oneIn(6) ? [] : this.texts) {
      for (let start = 0; start + seen.length <= Math.min(candidate.length, 4096); start += unit) {
        let same = 0;
        while (same < seen.length && candidate.bytes[start + same] === seen.charCodeAt(same)) same++;
        if (same === seen.length && rng.oneIn(++matches)) [block, at] = [candidate, start];
      }
    }
    if (matches > 0) return this.write(block, at, seen.length, wanted);
    // The whole text, its start, its end, or a place inside.
    const roll = rng.below(5);
    const length = block.length - (block.length >= unit && block.bytes[block.length - unit] === 0 ? unit : 0);
    at =
      roll < 2
        ? 0
        : unit * (roll === 2 ? Math.floor(length / unit) : rng.below(Math.floor(length / unit) + 1));
    const before = block.length;
    this.write(
      block,
      at,
      roll === 0 ? length : rng.oneIn(2) ? Math.min(wanted.length, length - at) : 0,
      wanted,
    );
    this.moveCounts(block, (block.length - before) / unit);
  }

  private putAnywhere(token: Token): void {
    const { rng } = this.draw;
    if (typeof token === 'string') return this.substitute('', this.widened(token));
    if (this.scalars.length > 0 && (this.texts.length === 0 || rng.oneIn(2)))
      return this.setScalar(rng.pick(this.scalars), token);
    const asText = this.contract.structured || !Number.isInteger(Number(token));
    this.substitute(
      '',
      asText ? String(token) : bytesOf(token, Math.max(this.contract.unit, widthOf(token)), rng.oneIn(2)),
    );
  }

  /** For a value that was added to, or mixed with a mask, before it was compared. */
  private undoArithmetic(seen: bigint, wanted: bigint): void {
    const { rng } = this.draw;
    const undo = (value: bigint): bigint => (rng.oneIn(2) ? value + wanted - seen : value ^ wanted ^ seen);
    const operand = this.scalars.length > 0 && rng.oneIn(2) ? rng.pick(this.scalars) : undefined;
    if (operand)
      return operand.kind === Kind.Double || operand.kind === Kind.Float
        ? undefined
        : this.setScalar(operand, undo(BigInt(numberOf(operand))));
    const block = rng.pick(this.texts);
    const width = widthOf(wanted) > 2 ? 4 : 1;
    if (block.length < width) return;
    const at = drawPosition(rng, block.length - width + 1);
    const little = rng.oneIn(2);
    this.write(
      block,
      at,
      width,
      bytesOf(undo(BigInt(width === 1 ? block.bytes[at] : block.view.getUint32(at, little))), width, !little),
    );
  }

  /** Makes a text longer or shorter at its end, and with it, half of the time, the other texts. */
  private grow(chosen: Block, units: number): void {
    const { unit } = this.contract;
    if (Math.abs(units) > this.draw.maxLen) return;
    for (const block of this.draw.rng.oneIn(2) ? [chosen] : new Set(this.texts)) {
      const end = Math.max(0, block.length - unit);
      if (units < 0) block.splice(Math.max(0, end + units * unit), end, 0);
      else if (block.length + units * unit <= this.room) {
        block.splice(end, end, units * unit);
        for (let i = 0; i < units * unit; i++) block.bytes[end + i] = i % unit === 0 ? FILLER : 0;
      }
    }
    this.moveCounts(chosen, units);
  }

  private moveCounts(block: Block, units: number): void {
    const { args } = this.draw.frame;
    const input = this.contract.inputs.find(
      ({ position, boundAt }) => boundAt >= 0 && args[position].block === block,
    );
    if (input) this.setScalar(args[input.boundAt], Math.max(0, numberOf(args[input.boundAt]) + units));
  }

  private setScalar(operand: Operand, value: number | bigint): void {
    const number = Number(value);
    const unsigned = this.unsigned.includes(operand);
    // Arithmetic may have given a NaN a sign.
    if (operand.kind === Kind.Double || operand.kind === Kind.Float)
      operand.value = Number.isNaN(number) ? NaN : operand.kind === Kind.Float ? Math.fround(number) : number;
    else if (!Number.isInteger(number)) return;
    else if (operand.kind === Kind.Long)
      operand.long = (unsigned ? BigInt.asUintN : BigInt.asIntN)(64, BigInt(value));
    else if (operand.kind === Kind.Int) operand.set(Kind.Int, unsigned ? number >>> 0 : number | 0);
    else operand.set(Kind.Size, Number.isSafeInteger(number) ? number : 2 ** 64);
  }
}

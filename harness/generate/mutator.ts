// Random changes to a case, for guided search and for explanations. They are made where the case lies in the frame,
// since a new case for each would cost guided search about a tenth of its speed. Text has one character for each byte.
import { toText } from '../base/bytes.js';
import { UNTOUCHED } from '../case/case.js';
import { type Block, isRealKind, Kind, type Operand } from '../case/frame.js';
import { type Contract, numberOf } from '../contract/contract.js';
import type { Draw } from '../contract/ingredients/draw.js';
import { drawPosition, drawSpan } from '../contract/ingredients/lengths.js';
import { place } from '../contract/ingredients/placement.js';
import { drawCount, drawHugeCount } from '../contract/ingredients/scalars.js';
import type { Hint, Token } from './guided/feedback.js';

/** The low bytes of an integer, in either order. */
function bytesOf(value: number | bigint, width: number, bigEndian: boolean): string {
  let text = '';
  for (let i = 0, scale = 1; i < width; i++, scale *= 256) {
    const byte = typeof value === 'bigint' ? Number((value >> BigInt(8 * i)) & 0xffn) : value / scale;
    const character = String.fromCharCode(Math.floor(byte) & 0xff);
    text = bigEndian ? character + text : text + character;
  }
  return text;
}

function widthOf(value: number | bigint): number {
  const size = Math.abs(Number(value));
  return size < 2 ** 8 ? 1 : size < 2 ** 16 ? 2 : size < 2 ** 24 ? 3 : size < 2 ** 32 ? 4 : 8;
}

const TEXT_EDITS = ['replace', 'insert', 'insert in all', 'remove', 'repeat', 'swap'] as const;

/**
 * Makes random changes to one case. Construct it while that case is in the frame, since it notes where the arguments
 * lie, and use it again each time the case is loaded. The changed case may be an undefined call.
 */
export class Mutator {
  /** The buffers that the calls read. One that is read often is listed, and so changed, often. */
  readonly inputs: Block[] = [];
  private readonly numbers: Operand[] = [];
  private readonly unsigned: Operand[] = [];

  /** A buffer of `room` bytes grows no further. */
  constructor(
    private readonly contract: Contract,
    private readonly draw: Draw,
    private readonly room: number,
  ) {
    for (const call of draw.frame.calls.slice(0, draw.frame.callCount)) {
      for (const [position, operand] of call.given.entries()) {
        const param = (contract.of(call.function) ?? contract).params.at(position);
        const { kind, block } = operand;
        if (kind >= Kind.Int && kind <= Kind.Double) this.numbers.push(operand);
        if (param?.min === 0) this.unsigned.push(operand);
        if (kind !== Kind.Pointer && kind < Kind.Slot) continue;
        const isOutput = param
          ? param.isOutput || param.fresh
          : block.length > 0 && block.bytes[0] === UNTOUCHED;
        if (kind === Kind.Pointer && !isOutput) this.inputs.push(block);
        // A call also reads through a slot that it is given, or that is a field of a struct that it is given.
        for (const { target } of [block, ...block.fieldSlots]) if (target) this.inputs.push(target);
      }
    }
  }

  /** Tries one of the ways in which the value that the port saw may have come from the case. */
  follow({ seen, wanted }: Hint): void {
    const { contract, inputs } = this;
    const { rng } = this.draw;
    if (typeof wanted === 'string')
      return this.substitute(typeof seen === 'string' ? this.inUnits(seen) : '', this.inUnits(wanted));
    // An inequality flips one past the value that it compares with.
    const nudge = rng.oneIn(3) ? rng.pick([-1, 1]) : 0;
    const goal = typeof wanted === 'bigint' ? wanted + BigInt(nudge) : wanted + nudge;
    const from = typeof seen === 'string' ? undefined : seen;
    const number = Number(from);

    // A number may be an argument, the length of a text, the result of arithmetic, digits, or bytes.
    const argument = this.numbers.find((operand) => numberOf(operand) === number);
    if (argument && !rng.oneIn(3)) return this.setNumber(argument, goal);
    if (inputs.length === 0 || !Number.isInteger(Number(goal))) return this.putAnywhere(goal);
    const roll = rng.below(12);
    const sized = inputs.find(({ length }) => Math.abs(length / contract.unit - number) <= 1);
    if (from !== undefined && (roll === 0 || (sized && roll < 5)))
      return this.grow(sized ?? rng.pick(inputs), Number(goal) - number);
    if (roll === 1 && from !== undefined && Number.isInteger(number))
      return this.undoArithmetic(BigInt(from), BigInt(goal));
    if (roll === 2 || (roll < 8 && contract.structured)) return this.substitute(String(from), String(goal));
    const least = rng.oneIn(2) && from !== undefined ? widthOf(from) : 1;
    const width = Math.max(contract.unit, widthOf(goal), least, rng.oneIn(8) ? 4 : 1);
    const bigEndian = contract.unit === 1 && rng.oneIn(2);
    const old = from === undefined ? '' : bytesOf(from, width, bigEndian);
    this.substitute(old, bytesOf(goal, width, bigEndian));
  }

  /** One change without a hint. */
  changeAtRandom(tokens: readonly Token[]): void {
    const { contract, draw, inputs, numbers } = this;
    const { rng, palette } = draw;
    const roll = rng.below(8);
    if (roll === 0 && tokens.length > 0) return this.putAnywhere(rng.pick(tokens));
    if (roll === 1) return place(draw, contract);
    if (numbers.length > 0 && (roll < 4 || inputs.length === 0)) {
      const operand = rng.pick(numbers);
      const length = (inputs.at(0)?.length ?? 0) / contract.unit;
      let value = numberOf(operand) + rng.between(-2, 2);
      if (!rng.oneIn(2)) value = rng.oneIn(8) ? drawHugeCount(draw) : drawCount(draw, length, 0) | 0;
      return this.setNumber(operand, value);
    }
    this.changeText(rng.oneIn(12) ? 0 : palette.anyByte());
  }

  /** One change to the text of the inputs. If it writes something new, that is this unit. */
  changeText(added: number): void {
    const { contract, inputs } = this;
    const { rng } = this.draw;
    if (inputs.length === 0) return;
    const [block, other] = [rng.pick(inputs), rng.pick(inputs)];
    const { start, end } = drawSpan(rng, block.length, contract.unit);
    const text = bytesOf(added, contract.unit, false);
    const edit = rng.pick(TEXT_EDITS);
    if (edit === 'remove') return block.splice(start, end, 0);
    if (edit === 'repeat') return this.write(block, start, 0, toText(block.bytes, start, end));
    if (edit === 'swap' && other !== block) {
      const [first, second] = [block, other].map(({ bytes, length }) => toText(bytes, 0, length));
      this.write(block, 0, first.length, second);
      return this.write(other, 0, second.length, first);
    }
    if (edit !== 'insert in all')
      return this.write(block, start, edit === 'insert' ? 0 : contract.unit, text);
    // Inputs that must match still do if all get the same unit at the same index.
    for (const input of new Set(inputs)) this.write(input, Math.min(start, input.length), 0, text);
    this.moveBound(block, 1);
  }

  private inUnits(text: string): string {
    return this.contract.unit === 1 ? text : text.replace(/[^]/g, '$&\0\0\0');
  }

  /** Puts the text in place of some bytes, if the buffer has room for it. */
  private write(block: Block, at: number, replaced: number, text: string): void {
    if (block.length + text.length > this.room) return;
    block.splice(at, Math.min(block.length, at + replaced), text.length);
    for (let i = 0; i < text.length; i++) block.bytes[at + i] = text.charCodeAt(i);
  }

  /** The number wraps into the argument's type as in C. An integer argument stays if `value` is not whole. */
  private setNumber(operand: Operand, value: number | bigint): void {
    const { kind } = operand;
    const number = Number(value);
    const unsigned = this.unsigned.includes(operand);
    // Arithmetic may have given a NaN a sign.
    if (isRealKind(operand.kind))
      operand.value = Number.isNaN(number) ? NaN : kind === Kind.Float ? Math.fround(number) : number;
    else if (!Number.isInteger(number)) return;
    // A port takes a size as a double, so the only size past 2^53 that a case may have is SIZE_MAX.
    else if (kind === Kind.Size) operand.set(kind, Number.isSafeInteger(number) ? number : 2 ** 64);
    else if (kind === Kind.Int) operand.set(kind, unsigned ? number >>> 0 : number | 0);
    else operand.setLong((unsigned ? BigInt.asUintN : BigInt.asIntN)(64, BigInt(value)));
  }

  /** Moves the count that says how much of the buffer is read, if there is one. */
  private moveBound(block: Block, units: number): void {
    const args = this.draw.frame.calls[0].given;
    for (const { position, boundAt } of this.contract.inputs) {
      if (boundAt < 0 || args[position]?.kind !== Kind.Pointer || args[position].block !== block) continue;
      // The first call may be of another function, which has no number there.
      if (!this.numbers.includes(args[boundAt])) return;
      return this.setNumber(args[boundAt], Math.max(0, numberOf(args[boundAt]) + units));
    }
  }

  /** Puts `wanted` where `seen` stands. Failing that, and now and then regardless, puts it anywhere. */
  private substitute(seen: string, wanted: string): void {
    const { rng } = this.draw;
    const { unit } = this.contract;
    if (this.inputs.length === 0) return;
    let matches = 0;
    let block = rng.pick(this.inputs);
    let at = 0;
    for (const input of seen === '' || rng.oneIn(6) ? [] : this.inputs) {
      const { bytes } = input;
      const [first, last] = [seen.charCodeAt(0), Math.min(input.length, 4096) - seen.length];
      for (let start = 0; start <= last; start += unit) {
        if (bytes[start] !== first) continue;
        let same = 1;
        while (same < seen.length && bytes[start + same] === seen.charCodeAt(same)) same++;
        if (same === seen.length && rng.oneIn(++matches)) [block, at] = [input, start];
      }
    }
    if (matches > 0) return this.write(block, at, seen.length, wanted);
    // It takes the place of the whole text, or goes at its start, at its end or inside it.
    const roll = rng.below(5);
    const before = block.length;
    const length = before - (before >= unit && block.bytes[before - unit] === 0 ? unit : 0);
    const units = Math.floor(length / unit);
    at = roll < 2 ? 0 : unit * (roll === 2 ? units : rng.below(units + 1));
    const replaced = roll === 0 ? length : rng.oneIn(2) ? Math.min(wanted.length, length - at) : 0;
    this.write(block, at, replaced, wanted);
    this.moveBound(block, (block.length - before) / unit);
  }

  /** Puts the token into any argument or input. */
  private putAnywhere(token: Token): void {
    const { rng } = this.draw;
    const { unit, structured } = this.contract;
    if (typeof token === 'string') this.substitute('', this.inUnits(token));
    else if (this.numbers.length > 0 && (this.inputs.length === 0 || rng.oneIn(2)))
      this.setNumber(rng.pick(this.numbers), token);
    else if (structured || !Number.isInteger(Number(token))) this.substitute('', String(token));
    else this.substitute('', bytesOf(token, Math.max(unit, widthOf(token)), rng.oneIn(2)));
  }

  /** For a value that the port added to, or mixed with a mask, before it compared it. */
  private undoArithmetic(seen: bigint, wanted: bigint): void {
    const { rng } = this.draw;
    const undo = (value: number): bigint =>
      rng.oneIn(2) ? BigInt(value) + wanted - seen : BigInt(value) ^ wanted ^ seen;
    if (this.numbers.length > 0 && rng.oneIn(2)) {
      const operand = rng.pick(this.numbers);
      return isRealKind(operand.kind) ? undefined : this.setNumber(operand, undo(numberOf(operand)));
    }
    const block = rng.pick(this.inputs);
    const width = widthOf(wanted) > 2 ? 4 : 1;
    if (block.length < width) return;
    const at = drawPosition(rng, block.length - width + 1);
    const bigEndian = !rng.oneIn(2);
    const word = width === 1 ? block.bytes[at] : block.view.getUint32(at, !bigEndian);
    this.write(block, at, width, bytesOf(undo(word), width, bigEndian));
  }

  /** Makes an input longer or shorter before its last unit. Half of the time, the other inputs change with it. */
  private grow(chosen: Block, units: number): void {
    const { unit } = this.contract;
    if (Math.abs(units) > this.draw.maxLen) return;
    const amount = Math.ceil(Math.abs(units));
    for (const block of this.draw.rng.oneIn(2) ? [chosen] : new Set(this.inputs)) {
      const end = Math.max(0, block.length - unit);
      if (units < 0) block.splice(Math.max(0, end - amount * unit), end, 0);
      else this.write(block, end, 0, this.inUnits('a').repeat(amount));
    }
    this.moveBound(chosen, units);
  }
}

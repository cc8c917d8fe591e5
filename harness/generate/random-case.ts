import { HarnessError } from '../base/errors.js';
import { UNTOUCHED } from '../case/case.js';
import { type Block, BlockKind, type Frame, Kind, type Operand } from '../case/frame.js';
import { checkAlone, whyUndefined } from '../contract/check.js';
import { type Contract, numberOf } from '../contract/contract.js';
import { fit, roomFor } from '../contract/fit.js';
import type { Draw } from '../contract/ingredients/draw.js';
import { drawNear, drawOperandLength, drawPosition } from '../contract/ingredients/lengths.js';
import { addLeadIn, place, widen } from '../contract/ingredients/placement.js';
import type { Parameter } from '../contract/type.js';
import { addStrings } from '../contract/types/pointers.js';
import { writeSequence } from './sequence.js';

const MAX_ATTEMPTS = 100_000;

/** Starts a case of one call, with an empty buffer or slot of its own for each pointer. */
export function beginCall({ params, withStrings }: Contract, frame: Frame): Operand[] {
  frame.clear();
  const call = frame.addCall();
  for (let i = 0; i < params.length; i++) {
    const { kind, name } = params[i];
    if (kind === Kind.Pointer) call.add().point(frame.addBlock(name));
    else call.add().set(kind, 0);
  }
  for (const param of withStrings) addStrings(frame, param, BlockKind.Bytes);
  for (const param of withStrings) addStrings(frame, param, BlockKind.Slot);
  // Slots come after every buffer, as they do in a stored case, so that both are laid out alike.
  for (let i = 0; i < params.length; i++) {
    const { kind, name, resource } = params[i];
    if (kind === Kind.Slot) call.args[i].point(frame.addBlock(name, BlockKind.Slot));
    else if (resource) call.args[i].point(frame.addResource(name, resource.name));
  }
  return call.args;
}

function writeInputs({ inputs }: Contract, draw: Draw, args: Operand[]): void {
  const { rng, palette, maxLen } = draw;
  palette.choose(inputs.length > 0 && inputs[0].isRaw);
  draw.focusOn(0);
  if (inputs.length === 0) return;
  const first = args[inputs[0].position].block;

  if (!inputs[0].write?.(draw, first)) {
    if (rng.oneIn(24)) palette.writeWord(first, maxLen);
    else palette.write(first, inputs[0].fixed < Infinity ? inputs[0].fixed : drawOperandLength(rng, maxLen));
  }
  draw.focusOn(first.length);
  for (let i = 1; i < inputs.length; i++) {
    const { block } = args[inputs[i].position];
    if (!inputs[i].write?.(draw, block)) inputs[i].relation(draw, first, block);
  }
}

/** A NUL inside the text, after the operands were related: what would match is then hidden behind it. */
function embedNul({ inputs }: Contract, draw: Draw, args: Operand[]): void {
  const { rng } = draw;
  const { block: first } = args[inputs[0].position];
  if (first.length === 0) return;
  const at = rng.oneIn(2) ? drawPosition(rng, first.length) : Math.max(0, drawNear(rng, draw.focus - 1));
  const everywhere = rng.oneIn(2);
  const only = rng.below(inputs.length);
  for (let i = 0; i < inputs.length; i++) {
    const { block } = args[inputs[i].position];
    if ((everywhere || i === only) && at < block.length) block.bytes[at] = 0;
  }
}

/** Terminates a string, or leaves one that fills its bound without, and puts bytes after the end that would change the answer if they were read. */
function endInput(param: Parameter, draw: Draw, args: Operand[], sought: number, other: Block): void {
  const { rng, palette } = draw;
  const { block } = args[param.position];
  const roll = rng.bits();
  const bound = param.boundAt < 0 ? param.fixed : Math.max(0, numberOf(args[param.boundAt]));
  if (block.length < bound && bound === param.fixed && bound < Infinity)
    palette.writeLetters(block, bound - block.length);
  if (bound <= block.length && (param.isRaw || (roll & 1) !== 0)) {
    if ((roll & 2) !== 0) block.length = bound | 0;
    if (bound < block.length || (roll & 4) !== 0) return;
  } else if (param.isString) block.push(0);
  if ((roll & 0x18) !== 0) return;
  if (sought >= 0) block.push(sought);
  else if (other !== block && (roll & 0x20) !== 0) block.pushFrom(other, 0, Math.min(other.length, 8));
  else palette.writeLetters(block, 1 + ((roll >> 8) & 3));
  if (param.isString) block.push(0);
}

/** Points a second parameter into the first input's buffer: an overlap, or two views of one text. */
function shareBuffer(contract: Contract, { rng }: Draw, args: Operand[]): void {
  const { pointers, inputs } = contract;
  const owner = args[inputs[0].position];
  const other = args[(pointers[0] === inputs[0] ? pointers[1] : pointers[0]).position];
  const { block } = owner;
  const distance = rng.oneIn(2)
    ? rng.below(Math.min(block.length, 9) + 1)
    : drawPosition(rng, block.length + 1);
  other.block.length = 0;
  other.point(block, distance);
  if (!contract.overlap || rng.oneIn(2)) return;
  block.splice(0, 0, distance);
  for (let i = 0; i < distance; i++) block.bytes[i] = UNTOUCHED;
  other.value = 0;
  owner.value = distance;
}

function addSlack({ pointers }: Contract, { rng }: Draw, args: Operand[]): void {
  for (let i = 0; i < pointers.length; i++) {
    const { writes, position, nullable, isOutput, unit } = pointers[i];
    const { block } = args[position];
    if (!writes) continue;
    if (nullable && isOutput && block.length === 0 && rng.oneIn(2)) args[position].set(Kind.Null, 0);
    else if (rng.oneIn(4)) block.resize(block.length + unit * rng.between(1, 8), UNTOUCHED);
  }
}

function writeGeneralCase(contract: Contract, draw: Draw): boolean {
  const { frame, rng, maxLen } = draw;
  const { inputs, pointers, drawn, unit } = contract;
  const args = beginCall(contract, frame);
  writeInputs(contract, draw, args);
  // Characters come first, since one may be planted in the text that a count is then drawn for.
  draw.sought = -1;
  for (let i = 0; i < drawn.length; i++) drawn[i].draw?.(draw, args, contract);
  const { sought } = draw;
  const roll = rng.bits();
  if (inputs.length > 0) {
    if ((roll & 7) === 0) embedNul(contract, draw, args);
    const other = args[inputs[inputs.length - 1].position].block;
    for (let i = 0; i < inputs.length; i++) endInput(inputs[i], draw, args, sought, other);
    const mayShare = pointers.length > 1 && (contract.overlap || !(pointers[0].writes || pointers[1].writes));
    if (mayShare && (roll & (contract.overlap ? 0x8 : 0xf8)) === 0) shareBuffer(contract, draw, args);
    else if ((roll & 0xf00) === 0)
      addLeadIn(draw, args[rng.pick(inputs).position], sought < 0 ? draw.palette.letter() : sought);
  }
  if (unit > 1) widen(draw, contract.characters);
  if (!fit(contract, frame, roomFor(maxLen, unit), false)) return false;
  addSlack(contract, draw, args);
  return true;
}

const TOO_LARGE = 'buffers that are larger than --max-len allows';

function placed(contract: Contract, draw: Draw): string | undefined {
  place(draw, contract);
  return whyUndefined(contract, draw.frame);
}

/** Fits and places what a family has written, and completes "the function needs ..." if it is undefined. */
function completeCase(contract: Contract, draw: Draw): string | undefined {
  const { frame, maxLen } = draw;
  const fits = (contract.cases.fitted && !frame.mixed) || fit(contract, frame, roomFor(maxLen, 1), false);
  return fits ? placed(contract, draw) : TOO_LARGE;
}

function offersPeer({ name, peers }: Contract, draw: Draw): boolean {
  for (const other of peers.keys()) if (other !== name && draw.offers(other)) return true;
  return false;
}

/** Writes a case into the draw's frame, and completes "the function needs ..." if it is undefined. */
export function tryRandomCase(contract: Contract, draw: Draw): string | undefined {
  const { cases, rules, name } = contract;
  const { mixesOneIn = 1 } = cases;
  const isMixed =
    (rules.write !== undefined || contract.tracksResources) &&
    draw.rng.oneIn(mixesOneIn) &&
    (mixesOneIn === 1 || offersPeer(contract, draw));
  if (isMixed && rules.write) rules.write(draw, name);
  else if (isMixed) {
    const writeCall = (callee: Contract): boolean =>
      writeGeneralCase(callee, draw) && checkAlone(callee, draw.frame) === undefined;
    if (!writeSequence(contract, draw, writeCall)) return 'the functions that make its resources';
  } else if (cases.write) cases.write(draw);
  else return writeGeneralCase(contract, draw) ? placed(contract, draw) : TOO_LARGE;
  return completeCase(contract, draw);
}

/** Writes a case with defined behaviour into the draw's frame. */
export function writeRandomCase(contract: Contract, draw: Draw): void {
  let problem: string | undefined;
  for (let attempt = 0; attempt < MAX_ATTEMPTS; attempt++)
    if ((problem = tryRandomCase(contract, draw)) === undefined) return;
  throw new HarnessError(`No defined call of ${contract.name} could be generated: it needs ${problem}.`);
}

/** Gives the frame's case other values. False when that makes no defined call. */
export function writeVariation(contract: Contract, draw: Draw): boolean {
  draw.frame.lastBlock = -1;
  draw.frame.heapNeeded = 0;
  return contract.cases.vary?.(draw) === true && completeCase(contract, draw) === undefined;
}

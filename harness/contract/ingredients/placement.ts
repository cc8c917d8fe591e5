import { BlockKind, type Frame, Kind, type Operand } from '../../case/frame.js';
import type { Contract } from '../contract.js';
import type { Draw } from './draw.js';

/** An alignment that is strict enough for every function, for a case that calls several. */
const WIDEST = 8;

/** Moves each typed value, and each destination of wider units than the text's, down to an address that its type allows. */
export function alignValues({ aligned }: Contract, { calls, callCount }: Frame): void {
  for (let i = 0; i < aligned.length; i++) {
    const { position, layout, unit } = aligned[i];
    for (let call = 0; call < callCount; call++) {
      const { kind, block } = calls[call].args[position];
      if (kind === Kind.Pointer) block.align &= -(layout?.alignment[0] ?? unit);
    }
  }
}

/** Chooses each buffer's alignment, and now and then ends one on the last byte of memory. */
export function place({ frame, rng }: Draw, contract: Contract): void {
  const roll = rng.bits();
  const shared = (roll >>> 8) & 63;
  for (let i = 0; i < frame.blockCount; i++) {
    const block = frame.blocks[i];
    // Code that works a word at a time needs operands that are aligned alike, which independent draws would rarely give.
    const align = (roll & 7) === 0 ? 0 : (roll & 7) < 3 ? shared : rng.bits() & 63;
    if (block.kind === BlockKind.Bytes) block.align = align & -(frame.mixed ? WIDEST : contract.alignment);
  }
  alignValues(contract, frame);
  if ((roll & 0x38) !== 0 || frame.blockCount === 0) return;
  const last = frame.blocks[rng.below(frame.blockCount)];
  if (last.kind === BlockKind.Bytes) frame.lastBlock = last.index;
}

/** Moves the pointer into its buffer, behind bytes that a port must not look at. About half of them are `decoy`. */
export function addLeadIn({ rng, palette }: Draw, operand: Operand, decoy: number): void {
  if (operand.kind !== Kind.Pointer) return;
  const { block } = operand;
  const count = rng.between(1, 4);
  block.splice(0, 0, count);
  for (let i = 0; i < count; i++) block.bytes[i] = rng.oneIn(2) ? decoy : palette.letter();
  operand.value += count;
}

/** Ways to turn a byte into a wide unit that a port may get wrong: with zero bytes inside, negative, or a surrogate. */
const WIDENINGS: readonly ((byte: number) => number)[] = [
  (byte) => byte,
  (byte) => byte,
  (byte) => byte << 8,
  (byte) => byte << 16,
  (byte) => byte << 24,
  (byte) => (byte << 8) | 0x61,
  (byte) => (byte << 16) | 0x61,
  (byte) => byte << (8 * (byte & 3)),
  (byte) => (byte << 8) | (0xff - byte),
  (byte) => (byte & 1 ? 0x10000 : byte & 2 ? 0xe000 : 0xd800) + byte * 8,
  (byte) => (byte & 1 ? 0x7fffff00 : 0x80000000) | byte,
  (byte) => (byte & 1 ? byte : -byte),
  (byte) => Math.imul(byte, 0x9e3779b1),
];

/** Turns every byte of the case into a 4-byte unit, keeping which are equal and which are zero. */
export function widen({ frame, rng }: Draw, characters: readonly number[]): void {
  const widening = rng.pick(WIDENINGS);
  for (let i = 0; i < frame.blockCount; i++) {
    const block = frame.blocks[i];
    for (let at = block.length - 1; at >= 0; at--)
      block.words[at] = block.bytes[at] && widening(block.bytes[at]);
    block.length *= 4;
  }
  const { args, count } = frame.calls[0];
  for (let i = 0; i < count; i++) if (args[i].kind === Kind.Pointer) args[i].value *= 4;
  for (const position of characters) args[position].value &&= widening(args[position].value) | 0;
}

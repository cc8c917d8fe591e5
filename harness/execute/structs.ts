// A struct with pointers in it has another layout in the oracle, so the oracle gets an image of it. The image lies
// where the port has its heap. In a case and in an outcome, a slot stands for each pointer.
import { Kind } from '../case/frame.js';
import type { Contract } from '../contract/contract.js';
import { ReturnKind } from '../contract/returns.js';
import type { Layout } from '../contract/type.js';
import type { InHand } from './arena.js';
import { HEAP_START } from './heap.js';

const GAP = 64;

interface Image {
  readonly layout: Layout;
  /** Of the struct, and of its image. */
  readonly address: number;
  readonly at: number;
}

/** Writes the images, and points the plan at them. What it returns takes the oracle's changes to them into the structs. */
export function widenStructs({ withStrings, returns }: Contract, { frame, plan, arena }: InHand): () => void {
  const { oracle } = arena;
  const images: Image[] = [];
  let end = HEAP_START;
  for (let call = 0; call < frame.callCount; call++) {
    for (const { position, layout } of withStrings) {
      const { kind, block, value } = frame.calls[call].args[position];
      // A `struct tm` may come without its one pointer, and then needs no image.
      if (kind !== Kind.Pointer || !layout || block.fieldSlots.length === 0) continue;
      const address = block.address + value;
      const known = images.find((image) => image.address === address);
      plan.redirect(call, position, known?.at ?? end);
      if (known) continue;
      images.push({ layout, address, at: end });
      for (const { type, offset, native, size } of layout.members) {
        if (type === 'string') plan.widen(block.slotAt(value + offset)?.index ?? 0, end + native);
        else oracle.set(block.bytes.subarray(value + offset, value + offset + size), end + native);
      }
      end += GAP * Math.ceil(layout.size[1] / GAP + 1);
    }
  }
  return () => {
    for (const { layout, address, at } of images) {
      for (const { type, offset, native, size } of layout.members) {
        if (type !== 'string') oracle.copyWithin(address + offset, at + native, at + native + size);
        for (let call = 0; call < frame.callCount && returns.kind === ReturnKind.Pointer; call++) {
          const inside = plan.results[call] - at - native;
          if (inside >= 0 && inside < size) plan.results[call] = address + offset + inside;
        }
      }
      oracle.set(arena.background.subarray(at, at + layout.size[1]), at);
    }
  };
}

/** Before the port runs, each pointer goes from its slot into its struct. Afterwards it goes back. */
export function swapPointers({ frame, arena: { port } }: InHand, inward: boolean): void {
  for (let i = 0; i < frame.blockCount; i++) {
    const { struct, structOffset, address } = frame.blocks[i];
    if (!struct) continue;
    const field = struct.address + structOffset;
    if (inward) port.copyWithin(field, address, address + 4);
    else
      port
        .copyWithin(address, field, field + 4)
        .set(struct.bytes.subarray(structOffset, structOffset + 4), field);
  }
}

import { BlockKind, type Frame } from '../case/frame.js';
import type { Heap } from './heap.js';

/** What is added to every address of a case that asks for high ones. */
export const HIGH_BASE = 2 ** 31;

const SMALLEST_ARENA = 256 << 10;
const LARGEST_CLASS = 4;
const GAP = 16;
const TAIL = 32;

export function arenaSize(sizeClass: number): number {
  return SMALLEST_ARENA << (2 * sizeClass);
}

/** The smallest arena that leaves the port a heap of 128 KiB and seven times the case's bytes. */
export function sizeClassFor(bytes: number): number {
  let sizeClass = 0;
  while (sizeClass < LARGEST_CLASS && 8 * bytes + (136 << 10) > arenaSize(sizeClass)) sizeClass++;
  return sizeClass;
}

/**
 * Gives each block its address, working down from the end of memory, and returns where the window that holds
 * them starts. Addresses depend on nothing but the case.
 */
export function layOut(frame: Frame, size: number): number {
  const { blocks, lastBlock } = frame;
  let lowest = size - TAIL;
  if (lastBlock >= 0) lowest = blocks[lastBlock].address = size - blocks[lastBlock].length;
  for (let i = frame.blockCount - 1; i >= 0; i--) {
    if (i === lastBlock) continue;
    const block = blocks[i];
    lowest = block.address = ((lowest - GAP - block.length - block.align) & ~63) + block.align;
  }
  return (lowest - GAP) & ~63;
}

/** Writes what each slot and resource starts out with, now that its target has an address. */
export function fillSlots({ blocks, blockCount }: Frame, heap: Heap): void {
  for (let i = blockCount - 1; i >= 0 && blocks[i].kind !== BlockKind.Bytes; i--) {
    const { kind, given, target, targetOffset, capacity, words } = blocks[i];
    if (kind === BlockKind.Resource) given?.start(blocks[i]);
    else words[0] = capacity > 0 ? heap.malloc(capacity) : target ? target.address + targetOffset : 0;
  }
}

/**
 * How many timeouts a case may take. A correct port may take time in proportion to the bytes, and a naive search to
 * the product of two lengths.
 */
export function allowanceFor({ blocks, blockCount, heapNeeded }: Frame): number {
  let longest = 0;
  let second = 0;
  for (let i = 0; i < blockCount; i++) {
    second = Math.max(second, Math.min(longest, blocks[i].length));
    longest = Math.max(longest, blocks[i].length);
  }
  return 1 + (longest + second + heapNeeded) / 2 ** 18 + (longest * second) / 2 ** 31;
}

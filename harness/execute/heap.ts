import type { Ptr } from '../../ports/types.js';
import { copyBytes } from '../base/bytes.js';
import type { Failure } from '../case/outcome.js';

/** Far enough from NULL that a write through a null pointer lands outside every block. */
export const HEAP_START = 4096;
const RED_ZONE = 16;

function footprint(size: number): number {
  return Math.ceil(size / 16) * 16 + RED_ZONE;
}

/** The `malloc` and `free` of a port. A freed block returns to the background, so that any later write to it shows. */
export class Heap {
  /** The sizes of the live blocks, by address. */
  readonly blocks = new Map<Ptr, number>();
  /** No block has ever reached past this. */
  top = HEAP_START;
  limit = HEAP_START;
  misuse: Failure['id'] | undefined = undefined;
  /** The call of `malloc` that counts this down to 0 fails. */
  mallocsUntilFailure = 0;

  constructor(
    private readonly mem: DataView,
    private readonly background: DataView,
  ) {}

  get used(): boolean {
    return this.top !== HEAP_START || this.misuse !== undefined;
  }

  malloc(size: number): Ptr {
    if (this.mallocsUntilFailure > 0 && --this.mallocsUntilFailure === 0) return 0;
    if (!Number.isInteger(size) || size < 0) return 0;
    const fresh = this.top + footprint(size) <= this.limit;
    const address = fresh ? this.top : this.firstGap(footprint(size));
    if (address === 0) return 0;
    this.blocks.set(address, size);
    this.top = Math.max(this.top, address + footprint(size));
    return address;
  }

  free(pointer: Ptr): void {
    if (pointer === 0) return;
    if (!this.blocks.has(pointer)) {
      this.misuse ??= 'bad free';
      return;
    }
    this.wipe(pointer);
    this.blocks.delete(pointer);
  }

  /** Frees every block, and returns the end of the part of the heap that was in use. */
  reset(): number {
    const end = this.top;
    if (this.blocks.size > 0) {
      for (const address of this.blocks.keys()) this.wipe(address);
      this.blocks.clear();
    }
    this.top = HEAP_START;
    this.misuse = undefined;
    return end;
  }

  private wipe(address: Ptr): void {
    copyBytes(this.mem, address, this.background, address, this.blocks.get(address) as number);
  }

  private firstGap(needed: number): Ptr {
    let start = HEAP_START;
    for (const [address, size] of [...this.blocks].sort(([a], [b]) => a - b)) {
      if (address - start >= needed) return start;
      start = address + footprint(size);
    }
    return this.limit - start >= needed ? start : 0;
  }
}

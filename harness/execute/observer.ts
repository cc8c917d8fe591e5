import type { Ptr } from '../../ports/types.js';
import type { Frame } from '../case/frame.js';
import { HIGH_BASE } from './layout.js';

/** Where libcdiff/adapters looks for the observer in an `Env`. */
export const OBSERVER = Symbol.for('libcdiff.observer');

/** The call that an adapter made of a function on JavaScript strings. */
export interface AdaptedCall {
  /** Of the C function. */
  readonly name: string;
  readonly inner: { readonly name: unknown };
  readonly args: readonly unknown[];
  /** Empty if it threw. */
  readonly gave: readonly unknown[];
}

/** What an adapter may ask about the case in hand, and what it tells. */
export class Observer {
  call: AdaptedCall | undefined = undefined;

  constructor(private readonly frame: Frame) {}

  /** Whether there is a NUL between an address and the end of its buffer. */
  isTerminated(pointer: Ptr): boolean {
    const s = pointer % HIGH_BASE;
    const { blocks, blockCount } = this.frame;
    const block = blocks.find(
      ({ address, length }, i) => i < blockCount && s >= address && s < address + length,
    );
    return block?.bytes.subarray(s - block.address, block.length).includes(0) ?? false;
  }
}

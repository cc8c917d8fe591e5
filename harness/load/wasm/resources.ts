import type { Env, Ptr } from '../../../ports/types.js';
import { toBytes } from '../../base/bytes.js';
import type { Block } from '../../case/frame.js';
import type { Given } from '../../contract/resource.js';
import { decline } from '../../execute/port.js';
import type { Instance } from './instance.js';
import type { Machine } from './machine.js';

export const showsState = (instance: Instance, { inWasm }: Given): boolean =>
  inWasm.shownBy.every((name) => instance.functionNamed(name));

/** The module's own form of each resource that the case in hand starts with. */
export class Resources {
  private readonly open = new Map<Block, { given: Given; pointer: Ptr }>();

  constructor(private readonly machine: Machine) {}

  /** `shift` is how far the module's copy of the case lies from the case, and `scratch` is eight spare bytes. */
  pointerFor(block: Block, given: Given, shift: number, scratch: Ptr): Ptr {
    const known = this.open.get(block);
    if (known) return known.pointer;
    const { machine } = this;
    const { target = block, targetOffset } = block;
    const put = (text: string): Ptr => (machine.bytes.set(toBytes(`${text}\0`), scratch), scratch);
    const { madeBy, argumentsFor } = given.inWasm;
    const args = argumentsFor(target.address + targetOffset + shift, target.length - targetOffset, put);
    const pointer =
      (machine.call(madeBy, args) as number) >>> 0 ||
      decline(`the module's ${madeBy} gives no ${block.type}`);
    this.open.set(block, { given, pointer });
    return pointer;
  }

  /** Writes the state of each into the case. */
  report({ mem }: Env): void {
    for (const [{ address }, { given, pointer }] of this.open)
      if (showsState(this.machine.instance, given))
        given.inWasm.update(
          new DataView(mem.buffer, address),
          (name) => this.machine.call(name, [pointer]) as number,
        );
  }

  close(): void {
    for (const { given, pointer } of this.open.values())
      this.machine.release(given.inWasm.endedBy[0], pointer, given.inWasm.endedBy[1]);
    this.forget();
  }

  /** A case that ended in a trap has left its resources open, and the restart takes them. */
  forget(): void {
    this.open.clear();
  }
}

// The port sees its memory at addresses that are negative as 32-bit integers.
import type { Ptr } from '../../ports/types.js';
import { HarnessError, messageOf } from '../base/errors.js';
import { BlockKind, type Frame, Kind } from '../case/frame.js';
import type { Contract } from '../contract/contract.js';
import { ReturnKind } from '../contract/returns.js';
import { type Arena, raised } from '../execute/arena.js';
import { HIGH_BASE } from '../execute/layout.js';
import { LowAddress } from '../execute/values.js';
import type { Condition } from './condition.js';

/** What a stored pointer into no memory becomes. */
const NOWHERE = 1;

const lowered = (pointer: Ptr): Ptr => pointer && (pointer > HIGH_BASE ? pointer - HIGH_BASE : NOWHERE);

/** Changes each pointer that the case's memory holds. */
function movePointers({ blocks, blockCount }: Frame, view: DataView, move: (pointer: Ptr) => Ptr): void {
  for (let i = blockCount - 1; i >= 0 && blocks[i].kind !== BlockKind.Bytes; i--) {
    const { kind, given, address, struct, structOffset } = blocks[i];
    const start = struct ? struct.address + structOffset : address;
    for (const word of kind === BlockKind.Slot ? [0] : (given?.pointers ?? []))
      view.setUint32(start + word, move(view.getUint32(start + word, true)), true);
  }
}

function highEnvOf(arena: Arena): Arena['high'] {
  try {
    return arena.high;
  } catch (error) {
    throw new HarnessError(
      `--stress high needs 2 GiB of address space, which cannot be had here: ${messageOf(error)}.`,
    );
  }
}

export const high: Condition = {
  suits: ({ kinds, returns }) =>
    returns.kind === ReturnKind.Allocated || kinds.some((kind) => kind === Kind.Pointer || kind >= Kind.Slot),
  draw: ({ rng }) => Number(rng.oneIn(4)),
  // The memory is mapped before the port is called, so that the port is not blamed if it cannot be.
  oracle: (oracle, { executor }) => ({
    ...oracle,
    run: (header) => (highEnvOf(executor.arena), oracle.run(header)),
  }),
  port:
    (port, { executor, contract }) =>
    (env, ...args) => {
      const { frame, arena, callIndex } = executor;
      const call = frame.calls[callIndex];
      for (let i = 0; i < args.length; i++) {
        const { kind } = call.args[i];
        const own = args[i];
        if (kind === Kind.Callback)
          args[i] = (a: Ptr, b: Ptr): unknown => (own as (a: Ptr, b: Ptr) => unknown)(lowered(a), lowered(b));
        else if (kind === Kind.Pointer || kind >= Kind.Slot) args[i] = raised(own as Ptr);
      }
      const above = arena.high;
      above.errno = env.errno;
      movePointers(frame, env.view, raised);
      let result;
      try {
        result = port(above, ...args);
      } finally {
        env.errno = above.errno;
        movePointers(frame, env.view, lowered);
      }
      const { kind } = (contract.of(call.function) as Contract).returns;
      const isPointer = kind === ReturnKind.Pointer || kind === ReturnKind.Allocated;
      if (!isPointer || typeof result !== 'number' || result === 0) return result;
      return result > HIGH_BASE ? result - HIGH_BASE : new LowAddress(result);
    },
  excuse: ({ executor }) => void executor.addon.clearLow(executor.arena.id),
};

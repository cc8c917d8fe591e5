// After the last call, each live block must be the caller's: returned, or pointed to from the case's memory.
import { HIGH_BASE } from '../execute/layout.js';
import type { Condition } from './condition.js';

export const leaks: Condition = {
  // A resource that no call consumes is never ended on the port, and would count as lost.
  suits: ({ tracksResources }) => !tracksResources,
  draw: () => 1,
  always: true,
  port(port, { executor }) {
    const returned: unknown[] = [];
    const word = Buffer.alloc(4);
    return (env, ...args) => {
      const result = (returned[executor.callIndex] = port(env, ...args));
      const { arena, callIndex, frame, window } = executor;
      if (callIndex < frame.callCount - 1 || arena.heap.blocks.size === 0) return result;
      const memory = Buffer.from(arena.port.buffer, window);
      const isHeld = (address: number): boolean => (word.writeUint32LE(address), memory.includes(word));
      const lost = [...arena.heap.blocks].filter(
        ([address]) =>
          !returned.slice(0, frame.callCount).includes(address) &&
          !isHeld(address) &&
          !isHeld(address + HIGH_BASE),
      );
      const bytes = lost.reduce((sum, [, size]) => sum + size, 0);
      if (lost.length > 0)
        executor.violation ??= { kind: 'heap', id: 'leaks', details: { blocks: lost.length, bytes } };
      return result;
    };
  },
};

// One call of malloc returns 0. The port then gives the right answer, or fails with ENOMEM where C lets it.
import { ENOMEM } from '../case/errno.js';
import type { Contract } from '../contract/contract.js';
import type { Executor } from '../execute/executor.js';
import type { Condition } from './condition.js';

/** Of the case in hand: the call in which malloc failed, and whether that call then gave up. */
const refusal = { call: -1, gaveUp: false };

const calleeOf = (contract: Contract, { frame }: Executor, call: number): Contract =>
  contract.of(frame.calls[call].function) ?? contract;

export const oom: Condition = {
  suits: () => true,
  draw: ({ rng }) => (rng.oneIn(4) ? rng.pick([1, 1, 1, 1, 2, 2, 3, rng.between(4, 12)]) : 0),
  simpler: (value) => [1, 2, value - 1],
  port(port, { executor, contract }) {
    let mallocsUntilFailure = 0;
    return (env, ...args) => {
      const { callIndex, frame, arena } = executor;
      if (callIndex === 0)
        [mallocsUntilFailure, refusal.call, refusal.gaveUp] = [frame.conditions?.oom ?? 0, -1, false];
      // C does not say in what state a failed call leaves a resource, so no call follows it.
      if (refusal.gaveUp && env.errno === ENOMEM) return undefined;
      const { heap } = arena;
      let result;
      heap.mallocsUntilFailure = mallocsUntilFailure;
      try {
        result = port(env, ...args);
      } finally {
        if (mallocsUntilFailure > 0 && heap.mallocsUntilFailure === 0) refusal.call = callIndex;
        [mallocsUntilFailure, heap.mallocsUntilFailure] = [heap.mallocsUntilFailure, 0];
      }
      const { outOfMemory, storesAt, capacityAt } = calleeOf(contract, executor, callIndex);
      if (refusal.call !== callIndex) return result;
      refusal.gaveUp = outOfMemory !== undefined && result === Number(outOfMemory);
      const line = refusal.gaveUp && capacityAt >= 0 ? env.view.getUint32(args[storesAt] as number, true) : 0;
      if (line !== 0 && !heap.blocks.has(line)) heap.misuse ??= 'freed line';
      return result;
    };
  },
  excuse({ contract, executor }, expected, actual) {
    const { call, gaveUp } = refusal;
    if (call < 0 || actual.failure) return undefined;
    const { outOfMemory } = calleeOf(contract, executor, call);
    // The right answer may have the same result as a failure, as `getline` has at the end of its input.
    if (!gaveUp || (actual.errno !== ENOMEM && expected.returns[call] === outOfMemory))
      return actual.errno === ENOMEM ? { ...expected, errno: ENOMEM } : undefined;
    return {
      ...actual,
      returns: [...expected.returns.slice(0, call), outOfMemory, ...actual.returns.slice(call + 1)],
      stored: expected.stored.map((value, i) => (i < call ? value : undefined)),
      errno: ENOMEM,
      stray: undefined,
      violation: undefined,
    };
  },
};

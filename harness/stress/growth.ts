// A short case stands for the same pattern at several sizes. The port's steps must grow no faster than glibc's work.
import { withCondition } from '../case/conditions.js';
import { loadCase, storeCase } from '../case/convert.js';
import { MAX_BUFFER_BYTES } from '../case/limits.js';
import { fit } from '../contract/fit.js';
import { beginCall } from '../generate/random-case.js';
import type { Condition } from './condition.js';

const SIZES = [512, 1024, 2048];

/** By bound: each doubling must multiply the steps by more than `factor`, up to at least `floor` steps for each unit. */
const EXCESS = {
  logarithmic: { factor: 1.7, floor: 0.5 },
  linear: { factor: 3, floor: 32 },
  'n log n': { factor: 3, floor: 128 },
};

export const growth: Condition = {
  suits: ({ growth: own, inputs }) => own !== undefined && inputs.length > 0,
  changes: 'all',
  draw(draw, contract, early) {
    if (!draw.rng.oneIn(early ? 128 : 4096)) return 0;
    beginCall(contract, draw.frame);
    contract.growth?.write(draw, contract);
    return 1;
  },
  examine({ contract, executor: { frame } }, subject, meter) {
    if (!contract.growth || subject.calls.length > 1) return undefined;
    const { bound, atSize } = contract.growth;
    const { factor, floor } = EXCESS[bound];
    const plain = withCondition(subject, 'growth', 0);
    const steps: number[] = [];
    // The first run may fill tables.
    meter(plain);
    for (const size of SIZES) {
      loadCase(frame, atSize(plain, size, contract), contract);
      const taken = fit(contract, frame, MAX_BUFFER_BYTES, false)
        ? meter(storeCase(frame, contract.name))
        : undefined;
      if (taken === undefined || taken <= factor * (steps.at(-1) ?? 0)) return undefined;
      steps.push(taken);
    }
    if (steps[steps.length - 1] < floor * SIZES[SIZES.length - 1]) return undefined;
    return { kind: 'growth', id: `worse than ${bound}`, details: { bound, sizes: SIZES, steps } };
  },
  describe: (contract, subject) => contract.growth?.describe(subject, contract) ?? [],
};

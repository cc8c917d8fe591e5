// The bytes of a case that are not compared, such as a struct's padding.
import { copyBytes } from '../base/bytes.js';
import { Kind, type Operand } from '../case/frame.js';
import { type Contract, numberOf } from '../contract/contract.js';
import { ReturnKind } from '../contract/returns.js';
import type { Stretch } from '../contract/type.js';
import { Header } from '../oracle/fields.js';
import type { InHand } from './arena.js';

/** The arguments of the call in hand. They are kept here so that `argAt` need not be made anew for each call. */
let args: readonly Operand[] = [];
const argAt = (position: number): number => numberOf(args[position]);

const pointAlike = (a: Operand, b: Operand): boolean =>
  a.kind === b.kind && a.block === b.block && a.value === b.value;

/** Overwrites what the oracle left in those bytes: with the port's, or with those that the case began with. */
export function blankOut(contract: Contract, { frame, plan, arena }: InHand, withPorts: boolean): void {
  const { oracleView, portView } = arena;
  const { calls, callCount } = frame;
  for (let call = 0; call < callCount; call++) {
    const { blanking, returns } = contract.of(calls[call].function) as Contract;
    const before = call > 0 && calls[call - 1].function === calls[call].function ? args : undefined;
    args = calls[call].args;
    for (let i = 0; i < blanking.length; i++) {
      const { position, blank } = blanking[i];
      const { kind, block, value } = args[position];
      if (kind === Kind.Null) continue;
      let stretches = blank as readonly Stretch[];
      if (typeof blank === 'function') {
        const result = returns.kind === ReturnKind.Long ? Number(plan.longResults[call]) : plan.results[call];
        stretches = blank(argAt, result, plan.header[Header.Errno]);
      } else if (before && pointAlike(before[position], args[position])) continue;
      for (let n = 0; n < stretches.length; n++) {
        const start = (value + stretches[n][0]) | 0;
        const length = (Math.min(value + stretches[n][1], block.length) - start) | 0;
        const at = block.address + start;
        copyBytes(oracleView, at, withPorts ? portView : block.view, withPorts ? at : start, length);
      }
    }
  }
}

// The bytes of a case that are not compared, such as a struct's padding.
import { copyBytes } from '../base/bytes.js';
import { type Frame, Kind, type Operand } from '../case/frame.js';
import { type Contract, numberOf } from '../contract/contract.js';
import { ReturnKind } from '../contract/returns.js';
import type { Stretch } from '../contract/type.js';
import { Header } from './addon.js';
import type { Arena } from './arena.js';
import type { Plan } from './plan.js';

/** Those of the call in hand, so that no function need be made for each. */
let args: readonly Operand[] = [];
const argAt = (position: number): number => numberOf(args[position]);

/** Overwrites what the oracle left in those bytes: with the port's, or with those that the case began with. */
export function blankOut(
  contract: Contract,
  frame: Frame,
  plan: Plan,
  { oracleView, portView }: Arena,
  withPorts: boolean,
): void {
  for (let call = 0; call < frame.callCount; call++) {
    const { blanking, returns } = contract.of(frame.calls[call].function) as Contract;
    const result = returns.kind === ReturnKind.Long ? Number(plan.longResults[call]) : plan.results[call];
    args = frame.calls[call].args;
    for (let i = 0; i < blanking.length; i++) {
      const { kind, block, value } = args[blanking[i].position];
      if (kind === Kind.Null) continue;
      const stretches = blanking[i].blank?.(argAt, result, plan.header[Header.Errno]) as readonly Stretch[];
      for (let n = 0; n < stretches.length; n++) {
        const start = (value + stretches[n][0]) | 0;
        const length = (Math.min(value + stretches[n][1], block.length) - start) | 0;
        const at = block.address + start;
        copyBytes(oracleView, at, withPorts ? portView : block.view, withPorts ? at : start, length);
      }
    }
  }
}

// A port whose `long`, `size_t` and `ptrdiff_t` have 32 bits, held to an oracle in which they have 64.
import { type Frame, Kind } from '../case/frame.js';
import type { Contract } from '../contract/contract.js';
import type { Narrowing } from '../contract/type.js';
import { Header } from '../oracle/fields.js';
import type { InHand } from './arena.js';
import { decline, type PortFunction } from './port.js';

const SIZE_MAX = 2 ** 32 - 1;

const returnsLong = ({ returns }: Contract): boolean => /^(unsigned )?long$/.test(returns.c);

export function whyNotNarrow(contract: Contract): string | undefined {
  const params = contract.paramsFor.executing;
  return !params.some(({ narrow, layout }) => narrow && !layout) &&
    (returnsLong(contract) || params.some(({ c, kind }) => kind === Kind.Long && c === 'long'))
    ? 'long has 32 bits in the port, and 64 in the oracle'
    : undefined;
}

/** What changes in one call of the frame, or why the call has no 32-bit form. */
function narrowingOf({ paramsFor }: Contract, frame: Frame, call: number): Narrowing | string {
  const { args, count } = frame.calls[call];
  let narrowing: Narrowing = {};
  for (const param of paramsFor.executing) {
    const own = param.narrow?.(args.slice(0, count));
    if (typeof own === 'string') return own;
    if (own)
      narrowing = { ...narrowing, ...own, stored: [...(narrowing.stored ?? []), ...(own.stored ?? [])] };
  }
  // The oracle has made all the calls by the time its answer is narrowed.
  return frame.callCount > 1 && (narrowing.stored?.length || narrowing.result)
    ? 'several calls that give a long'
    : narrowing;
}

/** Passes a `long` as a number and no size past `SIZE_MAX`, and takes a number for a `long`. */
export function narrowPort(
  port: PortFunction,
  contract: Contract,
  inHand: { readonly frame: Frame; readonly callIndex: number },
): PortFunction {
  const sizes = contract.params.filter(({ kind }) => kind === Kind.Size);
  const widens = returnsLong(contract);
  const narrowed: PortFunction = (env, ...args) => {
    const narrowing = narrowingOf(contract, inHand.frame, inHand.callIndex);
    if (typeof narrowing === 'string') return decline(narrowing);
    for (const { position } of sizes) args[position] = Math.min(args[position] as number, SIZE_MAX);
    for (const position of narrowing.passed ?? [])
      args[position] = Number(BigInt.asIntN(32, args[position] as bigint));
    const result = port(env, ...args);
    return widens && Number.isInteger(result) ? BigInt(result as number) : result;
  };
  return Object.assign(narrowed, port);
}

/** Turns what the oracle has just done into what it would have done. True if that may be something else. */
export function narrowAnswer(contract: Contract, { frame, plan, arena }: InHand): boolean {
  const narrowing = narrowingOf(contract.of(frame.calls[0].function) ?? contract, frame, 0);
  if (typeof narrowing === 'string') return false;
  const { stored = [], result } = narrowing;
  for (const position of stored) {
    const upper = frame.args[position].block.address + frame.args[position].value + 4;
    arena.oracle.set(arena.port.subarray(upper, upper + 4), upper);
  }
  const changed = result?.(plan.longResults[0], plan.header[Header.Errno]);
  if (changed) [plan.longResults[0], plan.header[Header.Errno]] = [changed.value, changed.errno];
  return changed !== undefined || stored.length > 0;
}

// The general generator for functions whose resources are made by calls: a short program that calls several of them.
import { type Case, isPointer, totalBytes, withNames, withoutUnused, withPlainNames } from '../case/case.js';
import { loadCase, storeCase } from '../case/convert.js';
import { MAX_BLOCKS, MAX_CASE_BYTES } from '../case/limits.js';
import type { Contract } from '../contract/contract.js';
import type { Draw } from '../contract/ingredients/draw.js';

/** A step may come to nothing, so this is more than the longest sequence has. */
const MAX_STEPS = 100;

/**
 * Writes calls of the function and of those peers that the port has. Each takes live resources, chosen at random.
 * `writeCall` writes the other arguments of one call into the frame. False when no call of the function came about.
 */
export function writeSequence(
  contract: Contract,
  draw: Draw,
  writeCall: (callee: Contract) => boolean,
): boolean {
  const { frame, rng } = draw;
  const offered = [...contract.peers.values()].filter((peer) => peer === contract || draw.offers(peer.name));
  const length = rng.between(1, rng.oneIn(8) ? 40 : 10);
  let subject: Case = { function: contract.name, buffers: [], slots: [], calls: [] };
  let live: Case['slots'] = [];
  const liveOf = (type?: string): Case['slots'] => live.filter(({ kind }) => kind === type);
  const functions: string[] = [];

  for (
    let step = 0;
    step < MAX_STEPS && (functions.length < length || !functions.includes(contract.name));
    step++
  ) {
    const ready = offered.filter(({ taking }) =>
      taking.every(({ resource }) => liveOf(resource?.name).length > 0),
    );
    // A second choice favours the calls that neither make nor consume, so that a resource has time to gather state.
    let callee = functions.length >= length && ready.includes(contract) ? contract : rng.pick(ready);
    if (!callee) return false;
    if (callee.returns.resource || callee.taking.some(({ consumes }) => consumes)) callee = rng.pick(ready);
    if (!writeCall(callee)) continue;

    // Until `withPlainNames`, a number of three digits keeps the names of one call apart from those of another.
    const part = withNames(storeCase(frame, callee.name), (name) => name + (MAX_STEPS + step));
    const args = callee.params.map(({ resource }, position) =>
      resource ? { name: rng.pick(liveOf(resource.name)).name, offset: 0 } : part.calls[0][position],
    );
    const consumed = callee.taking.filter(({ consumes }) => consumes).map(({ position }) => args[position]);
    const type = callee.returns.resource?.name;
    const made = type
      ? [{ name: type + (2 * MAX_STEPS + step), kind: type, value: null, madeBy: functions.length }]
      : [];
    const longer = withoutUnused({
      ...subject,
      buffers: [...subject.buffers, ...part.buffers],
      slots: [...subject.slots, ...part.slots, ...made],
      calls: [...subject.calls, [...args, ...part.calls[0].slice(args.length)]],
    });
    if (longer.buffers.length + longer.slots.length > MAX_BLOCKS || totalBytes(longer) > MAX_CASE_BYTES / 2)
      break;
    subject = longer;
    functions.push(callee.name);
    live = [
      ...live.filter(({ name }) => !consumed.some((arg) => isPointer(arg) && arg.name === name)),
      ...made,
    ];
  }
  if (!functions.includes(contract.name)) return false;
  loadCase(frame, withPlainNames({ ...subject, functions }), contract);
  return true;
}

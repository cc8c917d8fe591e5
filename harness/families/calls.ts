// Short ways for a family to write calls, and to check them.
import { toBytes } from '../base/bytes.js';
import type { Arg, Case } from '../case/case.js';
import { type Block, BlockKind, type Frame, Kind, type Operand } from '../case/frame.js';

/** A case of one call, in which a string stands for a buffer of those bytes. */
export function caseOf(name: string, ...args: (Arg | string)[]): Case {
  const buffers = args.flatMap((arg, i) =>
    typeof arg === 'string' ? [{ name: `arg${i}`, bytes: toBytes(arg), align: 0, atEnd: false }] : [],
  );
  return {
    function: name,
    buffers,
    slots: [],
    calls: [args.map((arg, i) => (typeof arg === 'string' ? { name: `arg${i}`, offset: 0 } : arg))],
  };
}

type ScopeArg = Block | number | null | { readonly kind: Kind; readonly value: number };

/** A plain number is an `int`. */
export function addCall(frame: Frame, ...args: ScopeArg[]): void {
  const call = frame.addCall();
  for (const arg of args) {
    if (arg === null || typeof arg === 'number')
      call.add().set(arg === null ? Kind.Null : Kind.Int, arg ?? 0);
    else if ('value' in arg) call.add().set(arg.kind, arg.value);
    else call.add().point(arg);
  }
}

export const sizeArg = (value: number): ScopeArg => ({ kind: Kind.Size, value });

export function addBytes(frame: Frame, name: string, text: string): Block {
  const block = frame.addBlock(name);
  block.pushText(text);
  return block;
}

export function addString(frame: Frame, name: string, text: string): Block {
  const block = addBytes(frame, name, text);
  block.push(0);
  return block;
}

export function addSlot(frame: Frame, name: string, target?: Block): Block {
  const block = frame.addBlock(name, BlockKind.Slot);
  block.target = target;
  return block;
}

/** The first problem that `check` finds with any call. */
export function eachCall(frame: Frame, check: (args: Operand[]) => string | undefined): string | undefined {
  for (let i = 0; i < frame.callCount; i++) {
    const problem = check(frame.calls[i].given);
    if (problem) return problem;
  }
  return undefined;
}

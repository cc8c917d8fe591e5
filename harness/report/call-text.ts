import { hex } from '../base/text.js';
import { bufferIndex, type Case, isPointer, resultName } from '../case/case.js';
import { escapeByte, quoteC, showBytes, showValue } from '../case/literals.js';
import type { Contract } from '../contract/contract.js';
import { unitsOf } from '../minimize/order.js';

const MAX_CALLS_SHOWN = 12;

function wideLiteral(bytes: Uint8Array): string {
  const units = [...unitsOf(bytes, 4)];
  const escaped = (unit: number): string => (unit >>> 7 === 0 ? escapeByte(unit) : `\\x${hex(unit >>> 0)}`);
  // An escape would swallow a digit that follows it, so the literal is split there.
  const joined = (all: string, piece: string): string =>
    all + (/\\(x[\da-f]+|0)$/.test(all) && /^[\da-f]/i.test(piece) ? '" L"' : '') + piece;
  const text = (part: number[]): string => part.map(escaped).reduce(joined, '');
  if (units.length <= 32) return `L"${text(units)}"`;
  return `L"${text(units.slice(0, 8))}" /* ${units.length - 16} more units */ L"${text(units.slice(-8))}"`;
}

function argText(contract: Contract, subject: Case, call: number, position: number): string {
  const arg = subject.calls[call][position];
  if (subject.conditions?.nan && Number.isNaN(arg)) return '-NAN';
  const param = contract.paramsFor.printing.at(position);
  const own = param?.show?.(arg);
  if (own !== undefined || !isPointer(arg) || param?.layout) return own ?? showValue(arg);
  const slot = subject.slots.find(({ name }) => name === arg.name);
  if (slot) return slot.kind === 'pointer' ? `&${arg.name}` : arg.name;

  // A buffer is spelled out where it is only read, and only here; otherwise it goes by its name.
  const index = bufferIndex(subject, arg);
  const uses = subject.calls.flatMap((args) =>
    args.flatMap((other, i) => (bufferIndex(subject, other) === index ? [i] : [])),
  );
  if (contract.isWritten(subject, position, call) || arg.offset > 0 || uses.some((use) => use !== position))
    return showValue(arg);
  const { bytes } = subject.buffers[index];
  const type = contract.variadicTypes(subject, call)[position - contract.params.length];
  const unit = param?.unit ?? (type === 'wchar_t *' ? 4 : 1);
  const terminated =
    !param?.isRaw && bytes.length >= unit && bytes.subarray(-unit).every((byte) => byte === 0);
  const content = terminated ? bytes.subarray(0, -unit) : bytes;
  const literal = unit === 1 ? showBytes(content, quoteC) : wideLiteral(content);
  return terminated || param?.isRaw ? literal : `${literal} /* no NUL */`;
}

/** The case as C, for a reader. */
export function callText(contract: Contract, subject: Case): string {
  const calls = subject.calls.slice(0, MAX_CALLS_SHOWN).map((args, call) => {
    const callee = contract.callee(subject, call);
    const result = resultName(subject, call);
    return `${result ? `${result} = ` : ''}${callee.name}(${args.map((_, i) => argText(callee, subject, call, i)).join(', ')})`;
  });
  const more = subject.calls.length - calls.length;
  return calls.join('; ') + (more > 0 ? ` /* ${more} more calls */` : '');
}

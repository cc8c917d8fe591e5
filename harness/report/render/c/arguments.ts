import { type Arg, type Case, isCallback, isPointer, type Pointer } from '../../../case/case.js';
import { showValue } from '../../../case/literals.js';
import { GIVEN_RESOURCES } from '../../../families/given.js';
import type { Callee } from './declaration.js';

/** Keywords, lower-case macros, and what `main` itself names. Those with an underscore need no listing. */
const TAKEN = new Set(
  `alignas alignof asm auto bool break case char const constexpr continue default do double else enum extern false
  float for goto if inline int long nullptr register restrict return short signed sizeof static struct switch true
  typedef typeof union unsigned void volatile while errno linux stderr stdin stdout unix
  error i main malloc printf puts result results stored strlen`
    .split(/\s+/)
    .concat(GIVEN_RESOURCES.flatMap(({ given }) => given.inC.calls)),
);

/** The C variable for a name in the case. A name with a capital or an underscore could be any macro. */
export function variable(name: string): string {
  return /^[a-z][a-z\d]*$/.test(name) && !TAKEN.has(name) ? name : `v_${name}`;
}

export function place({ name, offset }: Pointer): string {
  return offset === 0 ? variable(name) : `${variable(name)} + ${offset}`;
}

function integerLiteral(value: bigint): string {
  // C has no negative literals, and the magnitudes of these two do not fit their types.
  if (value === -(2n ** 63n)) return 'LONG_MIN';
  if (value === -(2n ** 31n)) return 'INT_MIN';
  return value >= 2n ** 63n && value < 2n ** 64n - 1n ? `${value}UL` : showValue(value);
}

/** Among variadic arguments there is no prototype to convert a number, so it must have its type already. */
function variadicNumber(value: bigint | number, type = 'long'): string {
  if (typeof value === 'number') return `${Number.isFinite(value) ? '' : '(double)'}${showValue(value)}`;
  const plain = type === 'int' && BigInt.asIntN(32, value) === value;
  return `${plain ? '' : `(${type})`}${integerLiteral(value)}`;
}

function argument(subject: Case, arg: Arg, type: string | undefined, variadic: boolean): string {
  if (subject.conditions?.nan && Number.isNaN(arg)) return '-(double)NAN';
  if (arg === null || isCallback(arg)) return showValue(arg);
  if (!isPointer(arg)) {
    if (variadic) return variadicNumber(arg, type);
    return typeof arg === 'bigint' ? integerLiteral(arg) : showValue(arg);
  }
  const slot = subject.slots.find(({ name }) => name === arg.name);
  const own = !slot ? 'char *' : slot.kind === 'pointer' ? 'char **' : type;
  const text = `${own === 'char **' ? '&' : ''}${place(arg)}`;
  if (type === undefined || type === own || type === 'void *') return text;
  return `(${type})${arg.offset === 0 ? text : `(${text})`}`;
}

/** One call's arguments, as C. */
export function argumentList(subject: Case, call: number, { params, contract }: Callee): string[] {
  const types = [...params, ...(contract?.variadicTypes(subject, call) ?? [])];
  return subject.calls[call].map((arg, i) => argument(subject, arg, types[i], i >= params.length));
}

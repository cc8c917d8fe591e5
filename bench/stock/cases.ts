// The harness that one would write by hand for each function. Destinations are left empty, for `fit` to size.
import fc from 'fast-check';
import { type Arg, type Case, type Pointer, withPointers } from '../../harness/case/case.js';
import { Kind } from '../../harness/case/frame.js';
import type { Contract } from '../../harness/contract/contract.js';
import type { Parameter } from '../../harness/contract/type.js';
import { caseOf } from '../../harness/families/calls.js';
import { MAX_LEN } from '../workload.js';
import { binary, bytes, character, numberText, terminated, text, wideText } from './arbitraries.js';
import { formatCases } from './formats.js';
import { withSlot } from './slots.js';

type Harness = (contract: Contract) => fc.Arbitrary<Case>;

const TOKEN_CALLS = 4;
const BY_BYTE = { callback: 'by_byte' };

function argument({ unit }: Contract, param: Parameter): fc.Arbitrary<Arg | string> {
  const contents = unit === 1 ? text : wideText;
  if (param.isString) return contents.map((units) => units + '\0'.repeat(unit));
  if (param.isRaw) return contents;
  if (param.isCount) return fc.nat(MAX_LEN / unit).map(BigInt);
  if (param.isCharacter) return character.map(BigInt);
  return param.isAmount ? fc.integer({ min: param.min, max: param.max }).map(BigInt) : fc.constant('');
}

const independent: Harness = (contract) =>
  fc
    .tuple(...contract.params.map((param) => argument(contract, param)))
    .map((args) => caseOf(contract.name, ...args));

/** Both pointers lie in the source's buffer. */
const overlapping: Harness = (contract) => {
  const name = `arg${contract.inputs[0].position}`;
  const offset = fc.nat(MAX_LEN / contract.unit / 4).map((units) => units * contract.unit);
  return fc
    .tuple(independent(contract), offset, offset)
    .map(([subject, from, to]) =>
      withPointers(subject, (pointer) => ({ name, offset: pointer.name === name ? from : to })),
    );
};

const tokens: Harness = ({ name, params }) =>
  fc.tuple(terminated, terminated).map((strings) => {
    const plain = caseOf(name, ...strings, ...params.slice(2).map(() => null));
    const slot = params.findIndex(({ kind }) => kind === Kind.Slot);
    const subject =
      slot < 0 ? plain : withSlot(plain, slot, slot === 0 ? (plain.calls[0][0] as Pointer) : null);
    const [first] = subject.calls;
    const later = slot === 0 ? first : first.with(0, null);
    return { ...subject, calls: [first, ...Array.from({ length: TOKEN_CALLS - 1 }, () => later)] };
  });

const buffers: Harness = (contract) =>
  (contract.sequence ? tokens : contract.overlap ? overlapping : independent)(contract);

const numbers: Harness = ({ name, params }) =>
  fc.tuple(numberText, fc.oneof(fc.constantFrom(0, 10, 16), fc.nat(36))).map(([digits, base]) => {
    const subject = caseOf(name, ...[`${digits}\0`, null, BigInt(base)].slice(0, params.length));
    return params.length > 1 ? withSlot(subject, 1) : subject;
  });

/** Arrays of single bytes. */
const arrays: Harness = ({ name, params }) =>
  fc.tuple(bytes, fc.nat(255)).map(([array, key]) => {
    const rest = [BigInt(array.length), 1n, BY_BYTE];
    return params.length === 4
      ? caseOf(name, binary(array), ...rest)
      : caseOf(name, String.fromCharCode(key), binary(array.toSorted()), ...rest);
  });

const HARNESSES: Readonly<Partial<Record<string, Harness>>> = {
  memory: buffers,
  string: buffers,
  wide: buffers,
  ctype: independent,
  number: numbers,
  format: ({ name }) => formatCases[name],
  sort: arrays,
};

/** Undefined for a family that has no stock harness. */
export function stockCases(contract: Contract): fc.Arbitrary<Case> | undefined {
  return HARNESSES[contract.family]?.(contract);
}

export function familiesWithoutStock(functions: readonly { readonly family: string }[]): string[] {
  return [...new Set(functions.map(({ family }) => family))].filter((family) => !HARNESSES[family]);
}

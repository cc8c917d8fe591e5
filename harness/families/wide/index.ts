import { type Arg, bufferIndex, type Case, type Pointer } from '../../case/case.js';
import type { Correction, Defect, Family } from '../../contract/family.js';
import { returns } from '../../contract/returns.js';
import type { Spec } from '../../contract/spec.js';
import { refined } from '../../contract/type.js';
import { caseOf } from '../calls.js';
import { compare, copy, fill, move, scan } from '../memory/index.js';
import { strings } from '../string/index.js';
import { LINEAR } from '../text-growth.js';

/** The same contract over 4-byte units. */
const wide = (spec: Spec): Spec => ({
  ...spec,
  growth: LINEAR,
  params: Object.fromEntries(
    Object.entries(spec.params).map(([name, own]) => [name, refined(own, { unit: 4 })]),
  ),
});

const contracts = {
  wcslen: wide(strings.contracts.strlen),
  wcsnlen: wide(strings.contracts.strnlen),
  wcscpy: wide(strings.contracts.strcpy),
  wcsncpy: wide(strings.contracts.strncpy),
  wcscat: wide(strings.contracts.strcat),
  wcscmp: wide(strings.contracts.strcmp),
  wcsncmp: wide(strings.contracts.strncmp),
  wcschr: wide(strings.contracts.strchr),
  wcsrchr: wide(strings.contracts.strrchr),
  // It is quadratic before glibc 2.40.
  wcsstr: { ...wide(strings.contracts.strstr), growth: undefined },
  wmemchr: wide(scan),
  wmemcmp: wide(compare(returns.ordering)),
  wmemcpy: wide(copy),
  wmemmove: wide(move),
  wmemset: wide(fill),
};

/** The first units that differ decide, as signed numbers. `ends` says whether a zero ends the comparison. */
function signedOrder(subject: Case, ends: boolean): Correction[] {
  const [a, b, bound] = subject.calls[0];
  const unitAt = (pointer: Arg, index: number): number => {
    const { bytes } = subject.buffers[bufferIndex(subject, pointer)];
    return new DataView(bytes.buffer, bytes.byteOffset).getInt32(
      (pointer as Pointer).offset + 4 * index,
      true,
    );
  };
  for (let i = 0; i < Number(bound ?? Infinity); i++) {
    const [left, right] = [unitAt(a, i), unitAt(b, i)];
    if (left < 0 !== right < 0)
      return [{ patch: (outcome) => ({ ...outcome, returns: [left < 0 ? -1n : 1n] }) }];
    if (left !== right || (ends && left === 0)) break;
  }
  return [];
}

const unsignedWchar: Defect = {
  name: 'unsigned-wchar',
  covers: {
    wcscmp: (subject) => signedOrder(subject, true),
    wcsncmp: (subject) => signedOrder(subject, true),
    wmemcmp: (subject) => signedOrder(subject, false),
  },
  probes: [caseOf('wmemcmp', '\0\0\0\x80', 'a\0\0\0', 1n)],
};

export const wideStrings: Family = { contracts, defects: [unsignedWchar] };

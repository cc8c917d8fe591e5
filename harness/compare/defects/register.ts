import { type Case, caseOf } from '../../case/case.js';
import { DOUBLE, FLOAT } from '../../contract/numbers/syntax.js';
import {
  type Correction,
  hashGAsE,
  highLiteral,
  overflowingPayload,
  rescanned,
  restoredErrno,
  returnedSubnormal,
  scannedSubnormals,
  withoutPositions,
} from './corrections.js';

/** A place where some versions of glibc are wrong. docs/glibc-defects.md has the evidence for each. */
export interface Defect {
  readonly name: string;
  /** By function: the narrow test. It gives a correction for each place in a case that the defect covers. */
  readonly covers: Readonly<Record<string, (subject: Case) => Correction[]>>;
  /** The glibc at hand has the defect if a correction changes its answer to one of these. */
  readonly probes: readonly Case[];
}

const ROOM = '#'.repeat(16);
const scan = (input: string, format: string): Case =>
  caseOf('sscanf', `${input}\0`, `${format}\0`, ROOM, ROOM);
const isBareHexPoint = (text: string): boolean => /x\.$/i.test(text);

function everyPrintf(test: (subject: Case, formatAt: number) => Correction[]): Defect['covers'] {
  return {
    snprintf: (subject) => test(subject, 2),
    sprintf: (subject) => test(subject, 1),
    asprintf: (subject) => test(subject, 1),
  };
}

export const DEFECTS: readonly Defect[] = [
  {
    name: 'hash-g-drops-zeros',
    covers: everyPrintf(hashGAsE),
    probes: [caseOf('snprintf', ROOM, 16n, '%#g\0', 999999.5)],
  },
  {
    name: 'positional-width-pads-zeros',
    covers: everyPrintf(withoutPositions),
    probes: [caseOf('snprintf', ROOM, 16n, '%1$0*2$g\0', 5, -4n)],
  },
  {
    name: 'subnormal-rounded-down',
    covers: {
      atof: (subject) => returnedSubnormal(subject, DOUBLE),
      strtod: (subject) => returnedSubnormal(subject, DOUBLE),
      strtof: (subject) => returnedSubnormal(subject, FLOAT),
      sscanf: scannedSubnormals,
    },
    probes: [
      caseOf('strtod', '0x30000002222225p-1077\0', null),
      caseOf('strtof', '0x0.7ffffd4p-126\0', null),
    ],
  },
  {
    name: 'nan-payload-sets-errno',
    covers: { atof: overflowingPayload, strtod: overflowingPayload, strtof: overflowingPayload },
    probes: [caseOf('strtod', 'nan(99999999999999999999)\0', null)],
  },
  {
    name: 'scanf-leaves-nan-payload',
    covers: { sscanf: (subject) => rescanned(subject, ({ quirk }) => quirk === 'payload') },
    probes: [scan('nan(1)', '%lf%n')],
  },
  {
    name: 'scanf-takes-unfinished-number',
    covers: {
      sscanf: (subject) =>
        rescanned(subject, ({ quirk, text }) => quirk === 'unfinished' && !isBareHexPoint(text)),
    },
    probes: [scan('0x', '%x'), scan('1e+', '%lf'), scan('0x1', '%2lf')],
  },
  {
    name: 'scanf-takes-hex-point',
    covers: {
      sscanf: (subject) =>
        rescanned(subject, ({ quirk, text }) => quirk === 'unfinished' && isBareHexPoint(text)),
    },
    probes: [scan('0x.', '%lf')],
  },
  {
    name: 'scanf-takes-short-chars',
    covers: { sscanf: (subject) => rescanned(subject, ({ quirk }) => quirk === 'short') },
    probes: [scan('ab', '%5c')],
  },
  { name: 'scanf-clears-errno', covers: { sscanf: restoredErrno }, probes: [scan('1e999', '%lf%d')] },
  {
    name: 'scanf-high-literal-sets-errno',
    covers: { sscanf: highLiteral },
    probes: [scan('\xe9a', '\xe9%c')],
  },
];

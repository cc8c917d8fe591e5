import { type Case, caseOf } from '../../case/case.js';
import { DOUBLE, FLOAT } from '../../contract/numbers/syntax.js';
import type { Item } from '../../contract/scanf/walk.js';
import {
  type Correction,
  hashGAsE,
  highLiteral,
  type Lax,
  returnedLeastNormal,
  returnedPayload,
  scannedLeastNormal,
  scannedPayload,
  shortAsMismatch,
  signedOrder,
  rescanned,
  restoredErrno,
  returnedSubnormal,
  scannedSubnormals,
  withoutPositions,
} from './corrections.js';

/** A place where some versions of glibc are wrong, or where C lets a platform differ from x86-64. docs/glibc-defects.md has the evidence for each. */
export interface Defect {
  readonly name: string;
  /** By function: the narrow test. It gives a correction for each place in a case that the defect covers. */
  readonly covers: Readonly<Record<string, (subject: Case, lax: Lax) => Correction[]>>;
  /** The items that `sscanf` reads in its own way, where it has the defect. */
  readonly quirk?: (item: Item) => boolean;
  /** It is no fault, but a platform's choice. */
  readonly platform?: boolean;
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

function scanQuirk(name: string, quirk: (item: Item) => boolean, ...probes: Case[]): Defect {
  return { name, quirk, covers: { sscanf: (subject, lax) => rescanned(subject, lax, quirk) }, probes };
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
      caseOf('strtod', '0x40000000000002p-1096\0', null),
    ],
  },
  {
    name: 'nan-payload-sets-errno',
    covers: {
      atof: returnedPayload,
      strtod: returnedPayload,
      strtof: returnedPayload,
      sscanf: scannedPayload,
    },
    probes: [caseOf('strtod', 'nan(99999999999999999999)\0', null)],
  },
  scanQuirk('scanf-leaves-nan-payload', ({ quirk }) => quirk === 'payload', scan('nan(1)', '%lf%n')),
  scanQuirk(
    'scanf-takes-unfinished-number',
    ({ quirk, text }) => quirk === 'unfinished' && !isBareHexPoint(text),
    scan('0x', '%x'),
    scan('1e+', '%lf'),
    scan('0x1', '%2lf'),
  ),
  scanQuirk(
    'scanf-takes-hex-point',
    ({ quirk, text }) => quirk === 'unfinished' && isBareHexPoint(text),
    scan('0x.', '%lf'),
  ),
  // With nothing assigned, this defect's answer is a count and the next one's is EOF. Each probe sees only one.
  scanQuirk('scanf-takes-short-chars', ({ quirk }) => quirk === 'short', scan('1ab', '%d%5c')),
  { name: 'scanf-short-chars-give-eof', covers: { sscanf: shortAsMismatch }, probes: [scan('ab', '%*5c')] },
  { name: 'scanf-clears-errno', covers: { sscanf: restoredErrno }, probes: [scan('1e999', '%lf%d')] },
  {
    name: 'scanf-high-literal-sets-errno',
    covers: { sscanf: highLiteral },
    probes: [scan('\xe9a', '\xe9%c')],
  },
  {
    name: 'unsigned-wchar',
    platform: true,
    covers: {
      wcscmp: (subject) => signedOrder(subject, true),
      wcsncmp: (subject) => signedOrder(subject, true),
      wmemcmp: (subject) => signedOrder(subject, false),
    },
    probes: [caseOf('wmemcmp', '\0\0\0\x80', 'a\0\0\0', 1n)],
  },
  {
    name: 'underflow-before-rounding',
    platform: true,
    covers: {
      atof: (subject) => returnedLeastNormal(subject, DOUBLE),
      strtod: (subject) => returnedLeastNormal(subject, DOUBLE),
      strtof: (subject) => returnedLeastNormal(subject, FLOAT),
      sscanf: scannedLeastNormal,
    },
    probes: [caseOf('strtof', '1.17549435e-38\0', null)],
  },
];

export const isPlatformChoice = (name: string): boolean =>
  DEFECTS.some((own) => own.name === name && own.platform);

export const laxOf =
  (defects: readonly Defect[]): Lax =>
  (item) =>
    defects.some(({ quirk }) => quirk?.(item));

import { CALLBACKS } from '../../case/case.js';

export interface Comparator {
  readonly name: string;
  /** How many bytes of an element it reads. */
  readonly width: number;
  readonly compare: (view: DataView, a: number, b: number) => number;
  /** A number of 32 bits that orders the elements in the same way. */
  readonly rank: (view: DataView, at: number) => number;
  /** `compare` as a C expression over `const unsigned char *a, *b`. */
  readonly c: string;
}

const byteAt = (view: DataView, at: number): number => view.getUint8(at);
const intAt = (view: DataView, at: number): number => view.getInt32(at, true);
const EXTREMES = [-(2 ** 31), 0, 2 ** 31 - 1];

/** Without a branch, which random elements would mispredict. */
const orderOf = (a: number, b: number): number => +(a > b) - +(a < b);

const BY_NAME: Readonly<Record<string, Omit<Comparator, 'name'>>> = {
  by_byte: {
    width: 1,
    compare: (view, a, b) => byteAt(view, a) - byteAt(view, b),
    rank: byteAt,
    c: '*a - *b',
  },
  by_byte_descending: {
    width: 1,
    compare: (view, a, b) => byteAt(view, b) - byteAt(view, a),
    rank: (view, at) => 0 - byteAt(view, at),
    c: '*b - *a',
  },
  by_byte_extreme: {
    width: 1,
    compare: (view, a, b) => EXTREMES[orderOf(byteAt(view, a), byteAt(view, b)) + 1],
    rank: byteAt,
    c: '*a < *b ? INT_MIN : *a > *b ? INT_MAX : 0',
  },
  by_int: {
    width: 4,
    compare: (view, a, b) => orderOf(intAt(view, a), intAt(view, b)),
    rank: intAt,
    c: '(*(const int *)a > *(const int *)b) - (*(const int *)a < *(const int *)b)',
  },
};

export const COMPARATORS: readonly Comparator[] = CALLBACKS.map((name) => ({ name, ...BY_NAME[name] }));

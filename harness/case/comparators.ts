export interface Comparator {
  readonly name: string;
  /** How many bytes of an element it reads. */
  readonly width: number;
  readonly compare: (view: DataView, a: number, b: number) => number;
  /** The same as a C expression over `const unsigned char *a, *b`. */
  readonly c: string;
}

const byByte = (view: DataView, a: number, b: number): number => view.getUint8(a) - view.getUint8(b);

/** The callbacks that a case can pass. native/comparators.c has the same ones, in the same order. */
export const COMPARATORS: readonly Comparator[] = [
  { name: 'by_byte', width: 1, compare: byByte, c: '*a - *b' },
  { name: 'by_byte_descending', width: 1, compare: (view, a, b) => byByte(view, b, a), c: '*b - *a' },
  {
    name: 'by_byte_extreme',
    width: 1,
    compare: (view, a, b) => [-(2 ** 31), 0, 2 ** 31 - 1][Math.sign(byByte(view, a, b)) + 1],
    c: '*a < *b ? INT_MIN : *a > *b ? INT_MAX : 0',
  },
  {
    name: 'by_int',
    width: 4,
    compare: (view, a, b) => Math.sign(view.getInt32(a, true) - view.getInt32(b, true)),
    c: '(*(const int *)a > *(const int *)b) - (*(const int *)a < *(const int *)b)',
  },
];

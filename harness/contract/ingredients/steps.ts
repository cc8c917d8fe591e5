// The sizes of the steps by which things shrink.

/** Powers of two, largest first, and the small sizes that periods have. */
export function chunkSizes(largest: number): number[] {
  const sizes = [7, 6, 5, 4, 3, 2, 1];
  for (let size = 8; size <= largest; size *= 2) sizes.unshift(size);
  return sizes.filter((size) => size <= largest);
}

/**
 * The most to remove at once. With more than two thirds gone, a case may fail for another fault, such as one for empty
 * input.
 */
export function gradual(length: number): number {
  return Math.ceil((2 * length) / 3);
}

/** The value less each power of two that is at most about two thirds of it, smallest result first. */
export function* smallerIntegers(value: bigint): Generator<bigint> {
  for (let step = 1n << BigInt(value.toString(2).length); step > 0n; step >>= 1n) {
    if (3n * step <= 2n * value + 2n) yield value - step;
  }
}

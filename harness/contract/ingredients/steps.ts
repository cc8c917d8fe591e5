// The sizes of the steps by which things shrink.

/** Powers of two, largest first, and the small sizes that periods have. */
export function chunkSizes(largest: number): number[] {
  const sizes = [7, 6, 5, 4, 3, 2, 1];
  for (let size = 8; size <= largest; size *= 2) sizes.unshift(size);
  return sizes.filter((size) => size <= largest);
}

/** At most two thirds at once: a longer jump can land on another fault, such as one for empty input. */
export function gradual(length: number): number {
  return Math.ceil((2 * length) / 3);
}

/** Powers of two to subtract, largest first, of at most two thirds of the value. */
export function* smallerIntegers(value: bigint): Generator<bigint> {
  for (let step = 1n << BigInt(value.toString(2).length); step > 0n; step >>= 1n) {
    if (3n * step <= 2n * value + 2n) yield value - step;
  }
}

/** An offset into `Env.mem`. 0 is NULL. */
export type Ptr = number;

/** A `size_t`: exact up to 2^53 - 1, and `SIZE_MAX` is `2 ** 64`. */
export type Size = number;

/** The machine that a port runs on. */
export interface Env {
  /** All memory. It may be a different array from one case to the next. */
  readonly mem: Uint8Array;
  /** The same bytes as `mem`. */
  readonly view: DataView;
  /** 0 before each case, but under `--stress errno`. Takes Linux values: `ERANGE` is 34. */
  errno: number;
  /** Returns a block that is not zeroed, or 0 when there is no room. Never replaces `mem`. */
  malloc(size: number): Ptr;
  free(pointer: Ptr): void;
}

/**
 * A `FILE *` that is open for reading. It points to 24 bytes in `Env.mem`, as little-endian `uint32`:
 *
 * | Offset | Holds                                                              |
 * | ------ | ------------------------------------------------------------------ |
 * | 0      | The address of the next byte. A read advances it, as `ftell` shows |
 * | 4      | The address just past the last byte                                |
 * | 8      | The end-of-file flag, 0 or 1, as `feof` shows                      |
 * | 12     | The address of the first byte                                      |
 * | 16, 20 | The port's own, 0 at first: for a byte that is pushed back         |
 *
 * The flag is set by asking for a byte that is not there, not by taking the last one. Once it is set,
 * nothing more is read.
 */
export type FilePtr = Ptr;

/** Orders the elements at two addresses. Only the sign of the result counts: it may be any `int`. */
export type Comparator = (a: Ptr, b: Ptr) => number;

/** A variadic argument: a `bigint` for a 64-bit integer, and a `number` for all else. */
export type Variadic = number | bigint;

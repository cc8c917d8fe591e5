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
  /** 0 before each case. Takes Linux values: `ERANGE` is 34. */
  errno: number;
  /** Returns a block that is not zeroed, or 0 when there is no room. Never replaces `mem`. */
  malloc(size: number): Ptr;
  free(pointer: Ptr): void;
}

/** The longest input in every comparison with another fuzzer. */
export const MAX_LEN = 64;

/** How fast a fuzzer runs `strncpy`, and how large its cases are. */
export interface Workload {
  /** Cases a second. */
  readonly rate: number;
  /** Of the source, up to its first NUL. */
  readonly meanLength: number;
  /** Of `n`. */
  readonly meanCount: number;
}

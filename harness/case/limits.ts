/** What one case may hold. The addon has the same numbers. */
export const MAX_BLOCKS = 32;
export const MAX_CALLS = 256;
export const MAX_ARGS = 32;
export const MAX_BUFFER_BYTES = 4 << 20;
export const MAX_CASE_BYTES = 7 << 20;

/** Not a multiple of the page size, or every buffer would compete for the same cache lines. */
export const STAGING_STRIDE = MAX_BUFFER_BYTES + 4288;
export const STAGING_BYTES = MAX_BLOCKS * STAGING_STRIDE;

export const LARGEST_MAX_LEN = 1 << 20;
export const DEFAULT_MAX_LEN = LARGEST_MAX_LEN;
/** Only a few cases have a longer operand. */
export const ORDINARY_MAX_LEN = 70_000;

export const SIZE_MAX = 2n ** 64n - 1n;

/** Linux's `errno` for an allocation that failed. */
export const ENOMEM = 12;

/** Linux's `errno` for an argument that is not valid. */
export const EINVAL = 22;

/** Linux's `errno` for a result that does not fit its type. */
export const ERANGE = 34;

/** Linux's `errno` for an allocation that failed. */
export const ENOMEM = 12;

export type { Env, Ptr, Size } from './types.js';

export * from './ctype.js';
export * from './string/append.js';
export * from './string/compare.js';
export { stpcpy, stpncpy, strcpy, strlcpy, strncpy, strxfrm } from './string/copy.js';
export * from './string/duplicate.js';
export * from './string/find.js';
export * from './string/length.js';
export * from './string/memory.js';
export * from './string/search.js';
export * from './string/span.js';
export { strsep, strtok, strtok_r } from './string/tokens.js';
export * from './string/version.js';
export * from './strings.js';
export * from './unistd.js';

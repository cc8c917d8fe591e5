import { returns } from '../returns.js';
import type { Spec } from '../spec.js';
import { compare, copy, fill, move, scan } from './memory.js';
import { strings } from './string.js';

/** The same contract over 4-byte units. */
const wide = (spec: Spec): Spec => ({ ...spec, rules: { unit: 4 } });

export const wideStrings = {
  wcslen: wide(strings.strlen),
  wcsnlen: wide(strings.strnlen),
  wcscpy: wide(strings.strcpy),
  wcsncpy: wide(strings.strncpy),
  wcscat: wide(strings.strcat),
  wcscmp: wide(strings.strcmp),
  wcsncmp: wide(strings.strncmp),
  wcschr: wide(strings.strchr),
  wcsrchr: wide(strings.strrchr),
  wcsstr: wide(strings.strstr),
  wmemchr: wide(scan),
  wmemcmp: wide(compare(returns.ordering)),
  wmemcpy: wide(copy),
  wmemmove: wide(move),
  wmemset: wide(fill),
};

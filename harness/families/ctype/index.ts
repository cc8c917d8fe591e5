import { contract } from '../../contract/declare.js';
import type { Family } from '../../contract/family.js';
import { returns } from '../../contract/returns.js';
import type { Cases } from '../../contract/spec.js';
import { integer } from '../../contract/types/integers.js';

/** EOF, or the value of an unsigned char. */
const params = { c: integer(-1, 255) };

const cases: Cases = {
  boundaries: { EOF: ({ args }) => args[0].value === -1, 'high byte': ({ args }) => args[0].value > 0x7f },
};

const test = contract({ params, returns: returns.truth, cases });
const mapping = contract({ params, returns: returns.int, cases });

const contracts = {
  isalnum: test,
  isalpha: test,
  isblank: test,
  iscntrl: test,
  isdigit: test,
  isgraph: test,
  islower: test,
  isprint: test,
  ispunct: test,
  isspace: test,
  isupper: test,
  isxdigit: test,
  tolower: mapping,
  toupper: mapping,
};

export const ctype: Family = { contracts };

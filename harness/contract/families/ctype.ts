import { integer } from '../params.js';
import { returns } from '../returns.js';
import { contract } from '../spec.js';

/** EOF, or the value of an unsigned char. */
const params = { c: integer(-1, 255) };

const test = contract({ params, returns: returns.truth });
const mapping = contract({ params, returns: returns.int });

export const ctype = {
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

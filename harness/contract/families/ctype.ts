import { integer } from '../params.js';
import { returns } from '../returns.js';
import { contract } from '../spec.js';
import { ctypeClasses } from './boundaries.js';

/** EOF, or the value of an unsigned char. */
const params = { c: integer(-1, 255) };

const rules = { boundaries: ctypeClasses };

const test = contract({ params, returns: returns.truth, rules });
const mapping = contract({ params, returns: returns.int, rules });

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

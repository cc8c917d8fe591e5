import { adapt } from 'libcdiff/adapters';
import printj from 'printj';

/** printj has no `long` of its own: its 64-bit conversions are only as wide as a number. */
export const snprintf = adapt('snprintf', printj.sprintf, { lengths: ['hh', 'h'] });

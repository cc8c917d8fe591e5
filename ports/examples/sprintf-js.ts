import { adapt } from 'libcdiff/adapters';
import { sprintf } from 'sprintf-js';

export const snprintf = adapt('snprintf', sprintf, {
  conversions: 'cdiefgosuxX',
  flags: '+-0',
  lengths: [],
  star: false,
});

import { adapt, decline } from 'libcdiff/adapters';
import scanf from 'scanf';

/** The package gives one value bare, and null for each that it could not read. C counts those before the first. */
function values(s: string, format: string): (string | number)[] {
  if (/^[ \t-\r]*$/.test(s)) decline('blank input, since the package has no EOF');
  const read: (string | number)[] = [];
  for (const value of [scanf.sscanf(s, format)].flat()) {
    if (value === null || Number.isNaN(value)) break;
    read.push(value);
  }
  return read;
}

export const sscanf = adapt('sscanf', values, {
  conversions: 'cdfosuxX',
  flags: '',
  lengths: [],
  positional: false,
  without: ['errno'],
});

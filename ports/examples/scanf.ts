import { adapt } from 'libcdiff/adapters';
import scanf from 'scanf';

/** The package gives one value bare, and null for each that it could not read. C counts those before the first. */
function values(s: string, format: string): (string | number)[] | null {
  const read: (string | number)[] = [];
  for (const value of [scanf.sscanf(s, format)].flat()) {
    if (value === null || Number.isNaN(value)) break;
    read.push(value);
  }
  return s === '' ? null : read;
}

export const sscanf = adapt('sscanf', values, {
  conversions: 'cdfosuxX',
  flags: '',
  lengths: [],
  positional: false,
  without: ['errno'],
});

import { adapt } from 'libcdiff/adapters';
import c from 'locutus/c/index.js';

export const isalnum = adapt('isalnum', c.ctype.isalnum);
export const isalpha = adapt('isalpha', c.ctype.isalpha);
export const isdigit = adapt('isdigit', c.ctype.isdigit);
export const islower = adapt('islower', c.ctype.islower);
export const isspace = adapt('isspace', c.ctype.isspace);
export const isupper = adapt('isupper', c.ctype.isupper);
export const tolower = adapt('tolower', c.ctype.tolower);
export const toupper = adapt('toupper', c.ctype.toupper);

export const strcat = adapt('strcat', c.string.strcat);
export const strchr = adapt('strchr', c.string.strchr);
export const strcmp = adapt('strcmp', c.string.strcmp);
export const strlen = adapt('strlen', c.string.strlen);
export const strstr = adapt('strstr', c.string.strstr);

export const atoi = adapt('atoi', c.stdlib.atoi);
export const atof = adapt('atof', c.stdlib.atof, { without: ['errno'] });

export const sprintf = adapt('sprintf', c.stdio.sprintf, { conversions: 'cdieEfFgGosuxX', lengths: [] });

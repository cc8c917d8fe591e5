import { adapt } from 'libcdiff/adapters';
import ctype from 'locutus/c/ctype/index.js';
import stdio from 'locutus/c/stdio/index.js';
import stdlib from 'locutus/c/stdlib/index.js';
import string from 'locutus/c/string/index.js';

export const isalnum = adapt('isalnum', ctype.isalnum);
export const isalpha = adapt('isalpha', ctype.isalpha);
export const isdigit = adapt('isdigit', ctype.isdigit);
export const islower = adapt('islower', ctype.islower);
export const isspace = adapt('isspace', ctype.isspace);
export const isupper = adapt('isupper', ctype.isupper);
export const tolower = adapt('tolower', ctype.tolower);
export const toupper = adapt('toupper', ctype.toupper);

export const strcat = adapt('strcat', string.strcat);
export const strchr = adapt('strchr', string.strchr);
export const strcmp = adapt('strcmp', string.strcmp);
export const strlen = adapt('strlen', string.strlen);
export const strstr = adapt('strstr', string.strstr);

export const atoi = adapt('atoi', stdlib.atoi);
export const atof = adapt('atof', stdlib.atof, { without: ['errno'] });

export const sprintf = adapt('sprintf', stdio.sprintf, { conversions: 'cdieEfFgGosuxX', lengths: [] });

import { rewriting } from './directives.js';

/** Takes the year of the ISO week to be that of the date. */
export const strftime = rewriting((directive) => (directive === '%G' ? '%Y' : directive));

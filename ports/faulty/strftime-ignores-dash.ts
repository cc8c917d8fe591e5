import { rewriting } from './directives.js';

/** Pads in spite of the flag `-`. */
export const strftime = rewriting((directive) => directive.replace('-', ''));

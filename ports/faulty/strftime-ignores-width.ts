import { rewriting } from './directives.js';

/** Reads a width and drops it. */
export const strftime = rewriting((directive) => directive.replace(/[1-9]\d*/, ''));

import { rewriting } from './directives.js';

/** Copies a directive with `E` or `O`, as if it were unknown. */
export const strftime = rewriting((directive) => (/[EO]./.test(directive) ? `%${directive}` : directive));

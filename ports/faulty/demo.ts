// A small library with four faults that are easy to read in a report.
export { memmove } from './memmove-forward-only.js';
export { strchr } from './strchr-misses-terminator.js';
export { strcmp } from './strcmp-signed-bytes.js';
export { strncpy } from './strncpy-no-padding.js';

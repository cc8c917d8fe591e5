import { describe } from './build.js';
import type { Finding } from './finding.js';
import { findingLines } from './text.js';

/** A finding that has no report of its own, in the same form as one that has. */
export function replayLines(finding: Finding): string[] {
  return findingLines(describe(finding), finding.library);
}

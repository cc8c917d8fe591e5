import type { Case } from '../case/case.js';

/** The branches of the port that one case takes, in order, each by a name that edits elsewhere leave as it is. */
export type Trace = (
  subject: Case,
) => Promise<{ readonly taken: readonly string[]; readonly passed: boolean }>;

export async function passingBranches(trace: Trace, references: Iterable<Case>): Promise<Set<string>> {
  const passing = new Set<string>();
  for (const subject of references) {
    const { taken, passed } = await trace(subject);
    if (passed) for (const branch of taken) passing.add(branch);
  }
  return passing;
}

/** Two causes can fail alike on cases that look alike, but a branch that only failing cases take is each one's own. */
export function failingBranches(
  trace: Trace,
  passing: ReadonlySet<string>,
): (subject: Case) => Promise<string[]> {
  const traced = new WeakMap<Case, string[]>();
  return async (subject) => {
    if (passing.size > 0 && !traced.has(subject)) {
      // The first run of a case may also fill a cache.
      await trace(subject);
      traced.set(
        subject,
        (await trace(subject)).taken.filter((branch) => !passing.has(branch)),
      );
    }
    return traced.get(subject) ?? [];
  };
}

// Two causes can fail alike on cases that look alike. A branch of the port that only failing cases take tells them apart.
import { displayPath } from '../base/files.js';
import type { Case } from '../case/case.js';
import type { Judge, Verdict } from '../compare/judge.js';
import type { Site } from '../load/probes/sites.js';
import { passes, type Trial } from '../triage/trial.js';
import { sampleCases } from './fixed-cases.js';
import type { FunctionState } from './protocol.js';
import { runCase } from './run-case.js';
import type { Workspace } from './workspace.js';

/** The branches of the port that one case takes, in order, and whether it passes. */
export type Tracer = (
  subject: Case,
) => Promise<{ readonly sites: readonly Site[]; readonly passed: boolean }>;

const REFERENCE_CASES = 512;
/** Tracing doubles the cost of a step, which a port that needs longer for those cases cannot afford. */
const REFERENCE_MS = 1500;

/** Edits elsewhere in the port leave this name as it is, so a signature can hold it. */
function nameOf({ kind, test, outcome }: Site): string {
  return kind === 'branch' ? `when ${outcome ? '' : 'not '}${test}` : `at ${test}`;
}

/** Undefined where the port has no probes. */
export async function tracerFor(
  workspace: Workspace,
  name: string,
  run: (judge: Judge, subject: Case) => Promise<Verdict | undefined> | undefined,
): Promise<Tracer | undefined> {
  const instrumented = await workspace.instrumented();
  if (typeof instrumented === 'string') return undefined;
  const { probe, inventory } = instrumented;
  const judge = workspace.judgeOf(name, await instrumented.instantiate());
  return async (subject) => {
    probe.clear();
    const passed = passes(await run(judge, subject));
    const sites = Array.from(probe.reached.subarray(0, probe.reachedCount), (id) => inventory.sites[id]);
    probe.clear();
    // A case of a switch is a block with no test, so blocks count as well.
    return { sites: sites.filter(({ kind }) => kind !== 'value'), passed };
  };
}

/** The branches that the passing cases of the fixed sample take. There are none for a port that is too slow. */
export async function passingBranches(
  workspace: Workspace,
  { name, maxLen }: FunctionState,
  trace: Tracer,
  isStopped: () => boolean,
): Promise<Set<string>> {
  const passing = new Set<string>();
  const deadline = performance.now() + REFERENCE_MS;
  for (const subject of sampleCases(workspace.judge(name), maxLen, REFERENCE_CASES)) {
    const { sites, passed } = await trace(subject);
    if (isStopped() || performance.now() > deadline) return new Set();
    if (passed) for (const site of sites) passing.add(nameOf(site));
  }
  return passing;
}

/** Gives the branches that a case takes, but for the `passing` ones. */
export function failingBranches(trace: Tracer, passing: ReadonlySet<string>): Trial['branchesOf'] {
  const traced = new WeakMap<Case, string[]>();
  return async (subject) => {
    if (passing.size > 0 && !traced.has(subject)) {
      // The first run of a case may also fill a cache.
      await trace(subject);
      const { sites } = await trace(subject);
      traced.set(
        subject,
        sites.map(nameOf).filter((branch) => !passing.has(branch)),
      );
    }
    return traced.get(subject) ?? [];
  };
}

/** Where a branch that the case takes lies in the source, unless one of the other cases takes it and passes. */
export async function placeOf(
  workspace: Workspace,
  branch: string,
  subject: Case,
  others: readonly Case[],
): Promise<string | undefined> {
  const trace = await tracerFor(workspace, subject.function, (judge, own) => runCase(workspace, judge, own));
  if (!trace) return undefined;
  const isWanted = (site: Site): boolean => nameOf(site) === branch;
  for (const other of others) {
    const { sites, passed } = await trace(other);
    if (passed && sites.some(isWanted)) return undefined;
  }
  const site = (await trace(subject)).sites.find(isWanted);
  return site?.owner && `${displayPath(site.owner.file)}:${site.line}`;
}

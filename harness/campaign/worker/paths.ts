import { createHash } from 'node:crypto';
import { Rng } from '../../base/rng.js';
import type { Case } from '../../case/case.js';
import { storeCase } from '../../case/convert.js';
import { caseKey } from '../../case/key.js';
import type { Judge, Verdict } from '../../compare/judge.js';
import { Draw } from '../../contract/ingredients/draw.js';
import type { Instrumented } from '../../execute/feedback/instrumented.js';
import type { Site } from '../../execute/feedback/sites.js';
import { writeRandomCase } from '../../generate/random-case.js';
import { minimize } from '../../minimize/minimize.js';

const REFERENCE_CASES = 200;
const NEIGHBOUR_STEPS = 60;

/**
 * Tells faults apart by the way that cases take through the port. Two faults can fail alike on cases that look
 * alike, but the branch that only failing cases take is each one's own.
 */
export class Paths {
  private readonly traced = new WeakMap<Case, Set<Site>>();
  private readonly culprits = new Map<string, Site[]>();
  private reference: Set<Site> | undefined;

  /** `judge` has a copy of the instrumented port, and `run` runs a case on it. */
  constructor(
    private readonly instrumented: Instrumented,
    private readonly judge: Judge,
    private readonly run: (subject: Case) => Verdict | undefined,
  ) {}

  /** The branches that a case takes, in order. */
  of(subject: Case): Set<Site> {
    // The first run of a case may also fill a cache.
    if (!this.traced.has(subject))
      for (let runs = 0; runs < 2; runs++) this.traced.set(subject, this.trace(subject).taken);
    return this.traced.get(subject) as Set<Site>;
  }

  takesNothingNew(from: Case, to: Case): boolean {
    const known = this.of(from);
    return [...this.of(to)].every((site) => known.has(site));
  }

  /** The branches of a failing case that no passing one takes, among its simpler neighbours and some fixed cases. */
  async culpritsOf(subject: Case): Promise<Site[]> {
    const key = caseKey(subject);
    if (!this.culprits.has(key)) {
      const innocent = new Set(this.innocentBranches());
      const { contract } = this.judge.target;
      // The minimizer only serves to list the neighbours, so none is accepted.
      const fails = (neighbour: Case): boolean => {
        this.addIfPassing(neighbour, innocent);
        return false;
      };
      if ([...this.of(subject)].some((site) => !innocent.has(site)))
        await minimize(subject, {
          contract,
          frame: this.judge.executor.frame,
          budget: NEIGHBOUR_STEPS,
          fails,
        });
      this.culprits.set(
        key,
        innocent.size === 0 ? [] : [...this.of(subject)].filter((site) => !innocent.has(site)),
      );
    }
    return this.culprits.get(key) ?? [];
  }

  private innocentBranches(): Set<Site> {
    if (this.reference) return this.reference;
    const { contract } = this.judge.target;
    const draw = new Draw(this.judge.executor.frame, new Rng(0), 24);
    this.reference = new Set();
    for (let i = 0; i < REFERENCE_CASES; i++) {
      writeRandomCase(contract, draw);
      this.addIfPassing(storeCase(draw.frame, contract.name), this.reference);
    }
    return this.reference;
  }

  private addIfPassing(subject: Case, innocent: Set<Site>): void {
    const { taken, passed } = this.trace(subject);
    if (passed) for (const site of taken) innocent.add(site);
  }

  private trace(subject: Case): { taken: Set<Site>; passed: boolean } {
    const { probe, inventory } = this.instrumented;
    probe.clear();
    const verdict = this.run(subject);
    const reached = Array.from(probe.reached.subarray(0, probe.reachedCount), (id) => inventory.sites[id]);
    probe.clear();
    // A case of a switch is a block with no test, so blocks count as well.
    return {
      taken: new Set(reached.filter(({ kind }) => kind !== 'value')),
      passed: verdict !== undefined && !verdict.divergence && verdict.declined === undefined,
    };
  }
}

/** Names culprits by their text, which edits elsewhere in the port leave as it is. */
export function culpritTrait(culprits: readonly Site[]): string[] {
  const texts = [
    ...new Set(
      culprits.map(({ kind, test, outcome }) => (kind === 'branch' ? (outcome ? test : `not ${test}`) : '')),
    ),
  ].filter(Boolean);
  if (texts.length === 0) return culprits.length > 0 ? [`at ${culprits[0].test}`] : [];
  const others =
    texts.length > 1
      ? ` #${createHash('sha256').update(texts.toSorted().join()).digest('hex').slice(0, 4)}`
      : '';
  return [`when ${texts[0]}${others}`];
}

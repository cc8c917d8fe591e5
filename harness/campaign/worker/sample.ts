import { totalBytes } from '../../case/case.js';
import type { Verdict } from '../../compare/judge.js';
import type { Target } from '../../execute/executor.js';
import { failureKey, traitsOf } from '../../minimize/signature.js';
import { describeVerdict, type Finding } from '../../report/finding.js';
import type { Suspect, UnitResult } from '../protocol.js';

const MAX_SUSPECTS = 400;
const MAX_BYTES = 2 << 20;

/** Keeps, of a unit's failing cases, the smallest of each sort, so that a common fault does not crowd out a rare one. */
export class Sample {
  private failing = 0;
  private readonly excused: Record<string, number> = {};
  private readonly kept = new Map<string, Omit<Suspect, 'finding'> & { describe: () => Finding }>();
  private readonly failures = new Set<string>();
  private bytes = 0;

  constructor(private readonly target: Target) {}

  add(verdict: Verdict, position: number, { expectation, novel = false }: Partial<Suspect> = {}): void {
    const { subject, divergence } = verdict;
    if (!divergence) {
      for (const name of verdict.defect?.names.slice(0, 1) ?? [])
        this.excused[name] = (this.excused[name] ?? 0) + 1;
      return;
    }
    this.failing++;
    const failure = failureKey(this.target.contract, verdict, divergence);
    const fatal = divergence.kind === 'hang' || divergence.kind === 'crash';
    const size = totalBytes(subject);
    const full = this.kept.size >= MAX_SUSPECTS || this.bytes + size > MAX_BYTES;
    if (full && !fatal && !novel && (this.failures.has(failure) || this.failures.size >= MAX_SUSPECTS))
      return;
    this.failures.add(failure);
    const traits = traitsOf(this.target.contract, subject);
    // Plain cases differ in nothing but their size, and each size may meet another fault.
    const sort =
      expectation || novel
        ? String(position)
        : `${failure}: ${traits.join()} ${traits.length <= 1 ? Math.min(size, 48) : ''}`;
    const rival = this.kept.get(sort);
    if (rival && totalBytes(rival.subject) <= size) return;
    this.bytes += size - (rival ? totalBytes(rival.subject) : 0);
    this.kept.set(sort, {
      subject,
      expectation,
      position,
      failure,
      fatal,
      novel,
      describe: () => describeVerdict(this.target, verdict, divergence, { expectation }),
    });
  }

  result(): Omit<UnitResult, 'cases'> {
    const suspects = [...this.kept.values()].map(({ describe, ...suspect }) => ({
      ...suspect,
      finding: describe(),
    }));
    return { failing: this.failing, excused: this.excused, suspects };
  }
}

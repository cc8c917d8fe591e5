import { totalBytes } from '../../case/case.js';
import type { Verdict } from '../../compare/judge.js';
import type { Target } from '../../execute/executor.js';
import { failureKey, traitsOf } from '../../minimize/signature.js';
import { describeVerdict, type Finding } from '../../report/finding.js';
import type { Entry, Suspect } from '../protocol.js';

const MAX_SUSPECTS = 400;
const MAX_BYTES = 2 << 20;

/** Keeps, of a unit's failing cases, the smallest of each sort, so that a common fault does not crowd out a rare one. */
export class Sample {
  failing = 0;
  private readonly kept = new Map<string, Omit<Suspect, 'finding'> & { describe: () => Finding }>();
  private readonly failures = new Set<string>();
  private bytes = 0;

  constructor(private readonly target: Target) {}

  add(verdict: Verdict, position: number, { expectation }: Partial<Entry> = {}): void {
    const { subject, divergence } = verdict;
    if (!divergence) return;
    this.failing++;
    const failure = failureKey(this.target.contract, divergence);
    const fatal = divergence.kind === 'hang' || divergence.kind === 'crash';
    const size = totalBytes(subject);
    const full = this.kept.size >= MAX_SUSPECTS || this.bytes + size > MAX_BYTES;
    if (full && !fatal && (this.failures.has(failure) || this.failures.size >= MAX_SUSPECTS)) return;
    this.failures.add(failure);
    const sort = expectation
      ? String(position)
      : `${failure}: ${traitsOf(this.target.contract, subject).join()}`;
    const rival = this.kept.get(sort);
    if (rival && totalBytes(rival.subject) <= size) return;
    this.bytes += size - (rival ? totalBytes(rival.subject) : 0);
    this.kept.set(sort, {
      subject,
      expectation,
      position,
      failure,
      fatal,
      describe: () => describeVerdict(this.target, verdict, divergence, { expectation }),
    });
  }

  get suspects(): Suspect[] {
    return [...this.kept.values()].map(({ describe, ...suspect }) => ({ ...suspect, finding: describe() }));
  }
}

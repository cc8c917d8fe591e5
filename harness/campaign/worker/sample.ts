import { totalBytes } from '../../case/case.js';
import type { Verdict } from '../../compare/judge.js';
import type { Target } from '../../execute/executor.js';
import { shapeOf } from '../../minimize/shape.js';
import { failureKey, traitsOf } from '../../minimize/signature.js';
import { describeVerdict, type Finding } from '../../report/finding.js';
import type { Suspect, UnitResult } from '../protocol.js';

const MAX_SUSPECTS = 400;
const MAX_BYTES = 2 << 20;
const MAX_REASONS = 50;

/** Keeps, of a unit's failing cases, the smallest of each sort, so that a common fault does not crowd out a rare one. */
export class Sample {
  private failing = 0;
  private readonly excused: Record<string, number> = {};
  private readonly declined = new Map<string, number>();
  private readonly kept = new Map<string, Omit<Suspect, 'finding'> & { describe: () => Finding }>();
  private readonly forms = new Set<string>();
  private bytes = 0;

  constructor(private readonly target: Target) {}

  add(verdict: Verdict, position: number, { expectation, novel = false }: Partial<Suspect> = {}): void {
    const { subject, divergence } = verdict;
    if (verdict.declined !== undefined) this.decline(verdict.declined);
    if (!divergence) {
      for (const name of verdict.defect?.names.slice(0, 1) ?? [])
        this.excused[name] = (this.excused[name] ?? 0) + 1;
      return;
    }
    this.failing++;
    const { contract } = this.target;
    const failure = failureKey(contract, verdict, divergence);
    const fatal = divergence.kind === 'hang' || divergence.kind === 'crash';
    const size = totalBytes(subject);
    const traits = traitsOf(contract, subject);
    const conversions = traits.filter((trait) => trait.startsWith('%'));
    const form =
      failure === 'result' && conversions.length === 1
        ? `${conversions[0].slice(-1)} ${shapeOf(contract, verdict).join()} ${traits.length === 2 ? traits.find((trait) => trait !== conversions[0]) : ''}`
        : failure;
    const full = this.kept.size >= MAX_SUSPECTS || this.bytes + size > MAX_BYTES;
    // Plain cases differ in nothing but their size, and each size may meet another fault.
    const plainSize = traits.length <= 1 ? Math.min(size, 48) : '';
    const sort =
      expectation || novel
        ? String(position)
        : contract.rules.oneResult
          ? `${form} ${form === failure ? conversions[0] : traits.length}`
          : `${failure}: ${traits.join()} ${plainSize}`;
    if (
      full &&
      !fatal &&
      !novel &&
      !this.kept.has(sort) &&
      (this.forms.has(form) || this.forms.size >= MAX_SUSPECTS)
    )
      return;
    this.forms.add(form);
    const rival = this.kept.get(sort);
    if (rival && totalBytes(rival.subject) <= size) return;
    this.bytes += size - (rival ? totalBytes(rival.subject) : 0);
    this.kept.set(sort, {
      subject,
      expectation,
      position,
      failure,
      form,
      fatal,
      novel,
      describe: () => describeVerdict(this.target, verdict, divergence, { expectation }),
    });
  }

  result(): Omit<UnitResult, 'cases' | 'ran'> {
    const suspects = [...this.kept.values()].map(({ describe, ...suspect }) => ({
      ...suspect,
      finding: describe(),
    }));
    return {
      failing: this.failing,
      excused: this.excused,
      declined: Object.fromEntries(this.declined),
      suspects,
    };
  }

  private decline(reason: string): void {
    const key = this.declined.has(reason) || this.declined.size < MAX_REASONS ? reason : 'other reasons';
    this.declined.set(key, (this.declined.get(key) ?? 0) + 1);
  }
}

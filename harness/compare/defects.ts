import { gather } from '../base/groups.js';
import type { Case } from '../case/case.js';
import type { Outcome } from '../case/outcome.js';
import type { Defect, Present } from '../contract/family.js';
import { DEFECTS } from '../families/catalog.js';
import { compare } from './compare.js';
import type { Judge, Reviewer, Verdict } from './judge.js';

/** An answer with some of glibc's defects mended. */
export interface Answer {
  readonly outcome: Outcome;
  readonly mended: readonly string[];
}

/** A case with more places than this that meet a defect still gets its right answer, but not every mixture. */
const MAX_ANSWERS = 64;

/** A rewritten case has another format, which is no part of the answer. */
function asAnswerTo(subject: Case, asked: Case, outcome: Outcome): Outcome {
  const buffers = outcome.buffers.map((bytes, i) =>
    asked.buffers[i] === subject.buffers[i] ? bytes : subject.buffers[i].bytes,
  );
  return { ...outcome, buffers };
}

/**
 * The answers that a port may give besides glibc's own, the right one first. It may be right in one place and copy
 * glibc in another, as a port of a later glibc would.
 */
export function mendedAnswers(
  subject: Case,
  defects: readonly Defect[],
  ask: (subject: Case) => Outcome,
  present: Present = new Set(defects.map(({ name }) => name)),
): Answer[] {
  const answers: Answer[] = [];
  const visit = (asked: Case, mended: readonly string[]): void => {
    const corrections = gather(defects, ({ name, covers }) =>
      covers[subject.function]?.(asked, present).map((correction) => ({ name, correction })),
    );
    for (const { name, correction } of corrections) {
      if ('ask' in correction && answers.length < MAX_ANSWERS) visit(correction.ask, [...mended, name]);
    }
    const patches = gather(corrections, ({ name, correction }) =>
      'patch' in correction ? [{ name, patch: correction.patch }] : [],
    );
    if (mended.length + patches.length === 0) return;
    const outcome = asAnswerTo(subject, asked, ask(asked));
    const all = 2 ** patches.length - 1;
    for (let chosen = all; chosen >= (mended.length > 0 ? 0 : 1) && chosen > all - MAX_ANSWERS; chosen--) {
      const applied = patches.filter((_, i) => chosen & (1 << i));
      answers.push({
        outcome: applied.reduce((result, { patch }) => patch(result, ask), outcome),
        mended: [...mended, ...applied.map(({ name }) => name)],
      });
    }
  };
  visit(subject, []);
  return answers;
}

/** A port that gives the right answer where glibc is wrong is excused. One that gives a third is held to the right one. */
function allowForDefects(judge: Judge, all: readonly Defect[], verdict: Verdict): Verdict {
  const { subject, expected: glibc, actual } = verdict;
  const { contract } = judge.target;
  const defects = all.filter(({ inSequences }) => inSequences || subject.calls.length === 1);
  const answers = mendedAnswers(subject, defects, (asked) => judge.ask(asked));
  // The generator goes on from what the frame held.
  if (answers.length > 0) judge.load(subject);
  const given = answers.find(({ outcome }) => !judge.holdTo(outcome, subject, actual).divergence);
  const answer = given ?? answers.at(0);
  if (!answer || !compare(contract, subject, answer.outcome, glibc)) return verdict;
  return {
    ...judge.holdTo(answer.outcome, subject, actual),
    defect: { names: [...new Set(answer.mended)], glibc },
  };
}

export const excusing = (defects: readonly Defect[]): Reviewer => ({
  review: (judge, verdict) => allowForDefects(judge, defects, verdict),
});

/** The defects that this machine's glibc has. Only those excuse a port. */
export function probeDefects(judgeOf: (name: string) => Judge | undefined): Defect[] {
  const isWrong = (defect: Defect, probe: Case): boolean => {
    const judge = judgeOf(probe.function);
    if (!judge) return false;
    const [right] = mendedAnswers(probe, [defect], (subject) => judge.ask(subject));
    return compare(judge.target.contract, probe, right.outcome, judge.ask(probe)) !== undefined;
  };
  const found = DEFECTS.filter((defect) => defect.probes.some((probe) => isWrong(defect, probe)));
  return DEFECTS.filter(({ name }) => found.some((own) => own.name === name));
}

import type { Case } from '../../case/case.js';
import { compare } from '../compare.js';
import type { Judge } from '../judge.js';
import { mendedAnswers } from './answers.js';
import { type Defect, DEFECTS } from './register.js';

/** The defects that this machine's glibc has. Only those excuse a port. */
export function probeDefects(judgeOf: (name: string) => Judge): Defect[] {
  const isWrong = (defect: Defect, probe: Case): boolean => {
    const judge = judgeOf(probe.function);
    const [right] = mendedAnswers(probe, [defect], (subject) => judge.ask(subject));
    return compare(judge.target.contract, probe, right.outcome, judge.ask(probe)) !== undefined;
  };
  return DEFECTS.filter((defect) => defect.probes.some((probe) => isWrong(defect, probe)));
}

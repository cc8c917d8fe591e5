import { firstDifference } from '../base/bytes.js';
import type { Outcome } from '../case/outcome.js';
import { strayText } from '../compare/compare.js';
import { encodeCase, encodeExpectation } from '../formats/case-encode.js';
import type { Report, SideDocument } from '../formats/report-schema.js';
import type { Finding } from './finding.js';

/** The part of a report that says what happened, without where it came from. */
export type Description = Pick<
  Report,
  | 'function'
  | 'kind'
  | 'atFault'
  | 'summary'
  | 'call'
  | 'javascript'
  | 'firstDifference'
  | 'case'
  | 'history'
  | 'glibc'
  | 'port'
  | 'baseline'
  | 'defect'
  | 'longBits'
  | 'secondOpinion'
>;

/** Both sides list the same buffers: those that either one changed. */
function encodeSide(
  { subject, expected, actual, defect, baseline, unpromised }: Finding,
  outcome: Outcome,
): SideDocument {
  if (outcome.failure) return { failure: outcome.failure.message };
  const shown = subject.buffers.map(
    ({ bytes }, i) =>
      !unpromised.includes(i) &&
      [expected, actual, defect?.glibc ?? expected, typeof baseline === 'object' ? baseline : expected].some(
        ({ buffers, failure }) => !failure && firstDifference(bytes, buffers[i]) >= 0,
      ),
  );
  return { ...encodeExpectation(subject, outcome, shown), stray: outcome.stray && strayText(outcome.stray) };
}

export function describe(finding: Finding): Description {
  const { subject, kind, summary, call, at, expectation, history, defect, baseline } = finding;
  return {
    function: subject.function,
    kind,
    atFault: finding.ofOracle ? 'c' : undefined,
    summary,
    call,
    javascript: finding.javascript,
    firstDifference: at && { buffer: at.name, offset: at.offset },
    case: encodeCase(subject, expectation),
    history: history && { ...history, earlier: history.earlier.map((earlier) => encodeCase(earlier)) },
    longBits: finding.narrowed ? 32 : undefined,
    glibc: encodeSide(finding, defect?.glibc ?? finding.expected),
    defect: defect && { names: [...defect.names], right: encodeSide(finding, finding.expected) },
    port: encodeSide(finding, finding.actual),
    secondOpinion: finding.secondOpinion,
    baseline:
      typeof baseline === 'string' ? { declined: baseline } : baseline && encodeSide(finding, baseline),
  };
}

import { firstDifference } from '../base/bytes.js';
import { unlessEmpty } from '../base/groups.js';
import { bufferIndex } from '../case/case.js';
import type { View } from '../case/fields.js';
import { showFloat } from '../case/literals.js';
import type { Outcome } from '../case/outcome.js';
import { sameValue } from '../compare/tolerances.js';
import { encodeCase, encodeExpectation } from '../formats/case-encode.js';
import type { Report, SideDocument } from '../formats/report-schema.js';
import type { Finding } from './finding.js';
import { givenValues, leftValues } from './values.js';
import { failureText, violationText, strayText, valueText } from './wording.js';

/** A report that says what happened, and need not yet say where that came from. */
export type Description = Partial<Report> &
  Pick<Report, 'function' | 'kind' | 'summary' | 'call' | 'case' | 'glibc' | 'port'>;

/** Both sides list the same buffers: those that either one changed. */
function encodeSide(
  { subject, expected, actual, defect, baseline, unpromised, views, returnsFloat, words }: Finding,
  outcome: Outcome,
): SideDocument {
  const stray = outcome.stray && strayText(outcome.stray);
  if (outcome.failure) return { stray, failure: failureText(outcome.failure) };
  const shown = subject.buffers.map(
    ({ bytes }, i) =>
      !unpromised.includes(i) &&
      [expected, actual, defect?.glibc ?? expected, typeof baseline === 'object' ? baseline : expected].some(
        ({ buffers, failure }) => !failure && firstDifference(bytes, buffers[i]) >= 0,
      ),
  );
  const isTouched = ({ buffer }: View): boolean =>
    shown[buffer] ||
    subject.slots.some(
      ({ struct, value }, i) =>
        bufferIndex(subject, struct) === buffer &&
        [expected, actual].some(({ slots }) => !sameValue(value, slots[i])),
    );
  const [result] = outcome.returns;
  const values = {
    ...(returnsFloat &&
      typeof result === 'number' &&
      Math.fround(result) === result &&
      outcome.returns.length === 1 && { return: showFloat(result) }),
    ...leftValues(subject, views.filter(isTouched), outcome, outcome === actual ? expected : actual),
  };
  return {
    values: unlessEmpty(values),
    ...encodeExpectation(subject, outcome, shown, (value) => valueText(value, words)),
    stray,
    lapse: outcome.violation && violationText(outcome.violation, words),
  };
}

export function describe(finding: Finding): Description {
  const { subject, kind, summary, call, at, expectation, history, defect, baseline } = finding;
  return {
    function: subject.function,
    kind,
    atFault: finding.ofOracle ? 'c' : undefined,
    summary,
    call,
    given: givenValues(subject, finding.views),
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

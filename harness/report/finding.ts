import { unlessEmpty } from '../base/groups.js';
import type { Pointer } from '../case/case.js';
import type { View } from '../case/fields.js';
import type { Expectation, Outcome } from '../case/outcome.js';
import type { Divergence } from '../compare/divergence.js';
import type { Verdict } from '../compare/judge.js';
import type { Words } from '../contract/resource.js';
import { ReturnKind } from '../contract/returns.js';
import type { Target } from '../execute/executor.js';
import { isPlatformChoice } from '../families/platform.js';
import type { Report } from '../formats/report-schema.js';
import type { History } from '../triage/confirm.js';
import { callText } from './call-text.js';
import { javaScriptCall } from './javascript.js';
import { prototypeOf } from './prototype.js';
import { divergenceText, strayText } from './wording.js';

/** A divergence, described. It is plain data, so that it can leave the worker that made it. */
export interface Finding
  extends
    Pick<Verdict, 'subject' | 'expected' | 'actual' | 'defect' | 'narrowed'>,
    Pick<Report, 'kind' | 'summary' | 'call' | 'c' | 'javascript' | 'secondOpinion'> {
  readonly prototype: string;
  /** A project's own C is at fault, and not the port. */
  readonly ofOracle?: boolean;
  /** The buffers of which no byte is promised, and which would only distract a reader. */
  readonly unpromised: readonly number[];
  readonly views: readonly View[];
  readonly returnsFloat: boolean;
  readonly words: Words;
  readonly at: Pointer | undefined;
  /** The library that answered. */
  readonly library: string;
  /** The answer in the case file, when the port was held to that. */
  readonly expectation?: Expectation;
  readonly history?: History;
  /** What an earlier version of the port did, or why it declined the case. */
  readonly baseline?: Outcome | string;
}

/** For a project's own C: how it is built, and how it lays out each struct that has pointers. */
function ownC({ contract: { withStrings }, oracle: { build } }: Target): Finding['c'] {
  const structs = withStrings.map(({ position, layout }) => ({
    position,
    size: layout?.size[1] ?? 0,
    fields: layout?.members.map(({ offset, native, size }) => `${offset} ${native} ${size}`).join(', ') ?? '',
  }));
  return build || structs.length > 0 ? { ...build, structs: unlessEmpty(structs) } : undefined;
}

export function describeVerdict(
  target: Target,
  verdict: Verdict,
  entry: Pick<Finding, 'expectation' | 'history'> = {},
): Finding {
  const { contract, oracle } = target;
  const { subject, expected, actual, defect, narrowed, adapted } = verdict;
  const { history } = entry;
  const expectation = narrowed ? undefined : entry.expectation;
  const open = expected.failure ? [] : contract.openRegions(subject, expected);
  const reference = expectation
    ? 'the recorded answer'
    : defect
      ? defect.names.every(isPlatformChoice)
        ? 'x86-64 glibc'
        : 'a mended glibc'
      : oracle.library;
  const condition = history ? ', but only after earlier cases, whose state it keeps' : '';
  const { ofOracle, part, kind, at } = verdict.divergence as Divergence;
  const charge = ofOracle
    ? 'is at fault on the C side'
    : kind === 'missing' || kind === 'declined'
      ? 'has regressed'
      : `differs from ${reference}${narrowed ? ' with a 32-bit long' : ''}`;
  // An overflow is graver than the wrong answer that comes with it, so a reader meets it first.
  const graver =
    actual.stray && part !== 'stray' && !ofOracle ? `the port ${strayText(actual.stray)}; also, ` : '';
  return {
    kind,
    summary: `${contract.name} ${charge}: ${graver}${divergenceText(contract, verdict, reference)}${condition}`,
    ofOracle,
    unpromised: open
      .filter(
        ({ isAsGood, buffer, start, end }) =>
          !isAsGood && end - start >= subject.buffers[buffer].bytes.length,
      )
      .map(({ buffer }) => buffer),
    call: callText(contract, subject),
    prototype: oracle.prototype ?? prototypeOf(contract),
    views: contract.views(subject).map((view) => ({
      ...view,
      fields: view.fields.map(({ path, type, offset, size }) => ({ path, type, offset, size })),
    })),
    returnsFloat: contract.returns.kind === ReturnKind.Float,
    words: contract.words,
    c: ownC(target),
    at,
    subject,
    expected,
    actual,
    library: oracle.library,
    expectation,
    history,
    defect,
    narrowed,
    javascript: adapted && javaScriptCall(target, adapted, subject, expected),
  };
}

/** A failure that was seen once, and that nothing brings back, is still a failure. */
export function unreproduced(finding: Finding): Finding {
  const summary = `${finding.summary}, but only after earlier cases: it did not fail again by itself`;
  return { ...finding, summary, history: { earlier: [], repeat: 1, reproduced: false } };
}

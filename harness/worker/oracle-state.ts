import { UsageError } from '../base/errors.js';
import { printable } from '../base/text.js';
import { compare } from '../compare/compare.js';
import type { Finding } from '../report/finding.js';
import { divergenceText } from '../report/wording.js';
import type { Workspace } from './workspace.js';

/**
 * Call it for a failure that fresh copies of both sides do not have by themselves. If a project's own C answers the case in more
 * than one way, the two had only got out of step, and the port is not to blame.
 */
export function refuseStatefulOracle(workspace: Workspace, finding: Finding): void {
  const { subject, expected, expectation, call, library } = finding;
  if (workspace.setup.contracts === undefined || expectation || expected.failure) return;
  const judge = workspace.judge(subject.function);
  workspace.library.reset?.();
  const [first, second] = [judge.ask(subject), judge.ask(subject)];
  const { contract } = judge.target;
  const verdict = [expected, second]
    .map((actual) => ({
      subject,
      expected: first,
      actual,
      divergence: compare(contract, subject, first, actual),
    }))
    .find(({ divergence }) => divergence);
  if (!verdict) return;
  throw new UsageError(
    printable(
      `${library}: ${subject.function} keeps state between calls, so the port cannot be held to it. For ${call}, after other calls ${divergenceText(contract, verdict, 'a fresh copy', 'it')}. Pass the state as an argument, or give the contract a C function that resets it first.`,
    ),
  );
}

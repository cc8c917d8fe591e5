// A run's verdict in words.
import { count } from '../base/text.js';
import type { Status } from '../formats/report-schema.js';
import type { FunctionSummary, Summary } from '../formats/summary-schema.js';
import { comparedIn, type Doubt, LEAST_COMPARED, verdictOf } from '../gate/verdict.js';

/** One sentence, or two for a run that is neither green nor red. */
export function headlineOf(summary: Summary): string {
  const { outcome, compared, doubts, statusOf } = verdictOf(summary);
  const having = (status: Status): number =>
    summary.reports.filter((file) => statusOf(file) === status).length;
  const fresh = having('new');
  const fixed = summary.known?.filter(({ status }) => status === 'fixed').length ?? 0;
  const counts = [
    ...(summary.baseline ? [`${having('inherited')} inherited`, `${having('changed')} changed`] : []),
    ...(summary.known ? [`${summary.known.length - fixed} known`, `${fixed} fixed`] : []),
  ];
  const noun = counts.length > 0 ? 'new divergence' : 'divergence';
  const others = counts.length > 0 ? ` (${counts.join(', ')})` : '';
  const functions = count(Object.keys(summary.functions).length, 'function');
  const none = `${outcome === 'passed' ? 'No' : 'no'} ${noun}`;
  const findings = `${fresh > 0 ? count(fresh, noun) : none}${others} in ${count(compared, 'case')} of ${functions}.`;
  switch (outcome) {
    case 'passed':
    case 'failed':
      return findings;
    case 'interrupted':
      return `Interrupted, with ${findings}`;
    case 'unfinished':
      return `The run did not finish. It had found ${findings}`;
    case 'unproven':
      return compared === 0 && ![...doubts.values()].includes('unanswered')
        ? 'No case was compared, so this run proves nothing.'
        : `The time ran out too soon for a verdict on ${count(doubts.size, 'function')}. The run had found ${findings}`;
  }
}

/** Why a function has no verdict, and the way out where there is one. */
export function doubtText(doubt: Doubt, own: FunctionSummary): string {
  const compared = comparedIn(own);
  switch (doubt) {
    case 'unanswered':
      return 'it had not answered when the time ran out. Give it a longer --time, or a shorter --timeout';
    case 'too-few-cases': {
      // More time would not help a function that has ended, or that leaves out nearly all its cases.
      const isLeftOut = own.cases >= LEAST_COMPARED * Math.max(1, compared) || own.endedEarly;
      const advice = isLeftOut ? 'Name the other functions, or use --runs' : 'Give it a longer --time';
      return `${count(compared, 'case')} ${compared === 1 ? 'was' : 'were'} compared, and a timed run needs ${LEAST_COMPARED}. ${advice}`;
    }
    case 'nothing-compared':
      return 'no case was compared';
    case 'ended-early':
      return 'it ended early, at a hang or a crash';
  }
}

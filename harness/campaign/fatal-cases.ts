import { totalBytes } from '../case/case.js';
import { asUnreproduced } from '../report/drafts.js';
import type { FoundCause } from '../report/found-cause.js';
import { failureText } from '../report/wording.js';
import { isWithin } from '../triage/profile.js';
import { widened } from '../triage/skip-rules.js';
import type { FunctionState, Halted } from '../worker/protocol.js';
import type { Runner } from './runner.js';
import type { WorkOrigin } from './schedule.js';

/** After this many hangs and crashes, a function is not worth more workers. */
const MAX_HALTS = 64;
/** A longer case may rightly take longer than a run's grace. */
const SHORT = 4096;
/** Another process may have sent these. */
const OUTSIDE_SIGNALS: readonly unknown[] = ['SIGKILL', 'SIGTERM', 'SIGINT', 'SIGHUP'];

/** What to do about a task that a hang or a crash has halted. */
export interface NextStep {
  /** What to do it again with. Undefined when the function must end. */
  readonly state: FunctionState | undefined;
  readonly report?: FoundCause;
  readonly note?: string;
}

/** The machine can stall or kill a worker by itself. Such a death is the port's only if it happens again. */
function mayBeTheMachines({ death: { failure } }: Halted): boolean {
  return failure.kind === 'hang' || (failure.id === 'signal' && OUTSIDE_SIGNALS.includes(failure.detail));
}

function isMet({ trigger: own }: FoundCause, { skipRules }: FunctionState): boolean {
  return skipRules.some(({ trigger }) => trigger.sort === own.sort && isWithin(trigger.traits, own.traits));
}

/** Lets one function go on after hangs and crashes. */
export class FatalCases {
  /** The port has slow calls that do return, so a call is not stopped before it is a hang. */
  patient = false;
  private halts = 0;
  /** The halt in hand, as far as it has been minimized. */
  private readonly minimized = new WeakMap<Halted, FoundCause>();

  /** `firstTry` is false once the same work has been excused. */
  async after(
    runner: Runner,
    halted: Halted,
    state: FunctionState,
    source: WorkOrigin,
    firstTry: boolean,
  ): Promise<NextStep> {
    const { fatal, version, death } = halted;
    const order = 'unit' in source ? source : undefined;
    // A long case that is slow is more often only that, and shrinking it as a hang would take many times as long.
    if (
      death.early &&
      totalBytes(fatal.original) >= SHORT &&
      !isMet(fatal, state) &&
      !(await runner.run('confirm', { state, cause: fatal, order, version }))
    ) {
      this.patient = true;
      return { state };
    }
    const entry = { subject: fatal.original, expectation: fatal.finding.expectation };
    const answer = await runner.run('isolate', { state, entry, version, death }, { impatient: true });
    const { cause: found = fatal, details = [], skipRule } = answer ?? {};
    const goingOn = (skipRules: FunctionState['skipRules']): FunctionState | undefined =>
      ++this.halts < MAX_HALTS ? { ...state, skipRules } : undefined;
    if (skipRule !== undefined)
      return { state: goingOn(state.skipRules.with(skipRule, widened(state.skipRules[skipRule], details))) };

    const cause = { ...found, position: fatal.position, original: fatal.original };
    if (answer) this.minimized.set(halted, cause);
    const excusable = death.early || (firstTry && mayBeTheMachines(halted));
    const confirmed = await runner.run('confirm', {
      state,
      cause,
      order,
      version,
      searchHistory: !excusable,
    });
    if (!confirmed && excusable) {
      this.patient ||= death.early === true;
      const note = `once, a worker ${failureText(death.failure)}. That did not recur, so those cases were run again.`;
      return { state, note: death.early ? undefined : note };
    }
    const report = confirmed ?? asUnreproduced(cause);
    const shown = version === 'port' ? report : undefined;
    // What kills a port that keeps state is no case in particular.
    if (report.finding.history) return { state: undefined, report: shown };
    return {
      state: goingOn([...state.skipRules, { version, trigger: report.trigger, details }]),
      report: shown,
    };
  }

  /** What can be said of a halt that the run had no time for. A call that was only slow so far is no finding. */
  verdictOn(halted: Halted, state: FunctionState): FoundCause | 'undecided' | undefined {
    const { fatal, version, death } = halted;
    const cause = this.minimized.get(halted);
    if (version === 'baseline' || isMet(fatal, state) || (cause && cause.trigger.mark !== 'new'))
      return undefined;
    if (!death.early && (cause || !state.hasBaseline)) return cause ?? fatal;
    return totalBytes(fatal.original) < SHORT ? 'undecided' : undefined;
  }
}

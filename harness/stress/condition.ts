import type { Case } from '../case/case.js';
import type { Violation, Outcome } from '../case/outcome.js';
import type { Contract } from '../contract/contract.js';
import type { Draw } from '../contract/ingredients/draw.js';
import type { Executor } from '../execute/executor.js';
import type { PortFunction } from '../execute/port.js';
import type { Oracle } from '../oracle/oracle.js';

/** Runs a case on a copy of the port with probes, and counts its steps. Undefined unless it gives the right answer. */
export type Meter = (subject: Case) => number | undefined;

/** What a condition works on. The executor's frame holds the case, with the condition's value. */
export interface Context {
  readonly executor: Executor;
  readonly contract: Contract;
}

/** A circumstance that some cases run under. The executor knows none: each wraps the two sides, and may change the verdict. */
export interface Condition {
  /** Whether it can matter to a function. */
  suits(contract: Contract): boolean;
  /** Its value for the frame's case, or 0. `early` is true for a function's first cases. */
  draw(draw: Draw, contract: Contract, early: boolean): number;
  /** Every case has it, those of the exhaustive scope too. */
  readonly always?: boolean;
  /** `draw` changes an argument, or writes a case of its own, which has no other condition. */
  readonly changes?: 'argument' | 'all';
  /** Other values to try in minimizing. */
  simpler?(value: number): number[];
  oracle?(oracle: Oracle, context: Context): Oracle;
  port?(port: PortFunction, context: Context): PortFunction;
  /** Where the two sides differ: another outcome to hold the port to. */
  excuse?(context: Context, expected: Outcome, actual: Outcome): Outcome | undefined;
  /** Where they agree: what more is wrong. It may take the frame. */
  examine?(context: Context, subject: Case, meter: Meter): Violation | undefined;
  /** What a reader should know besides that the case needs it. */
  describe?(contract: Contract, subject: Case): string[];
}

/** The oracle with a field of the plan's header set while it runs. */
export function withField(oracle: Oracle, field: number, value: () => number): Oracle {
  return {
    ...oracle,
    run(header) {
      header[field] = value();
      try {
        return oracle.run(header);
      } finally {
        header[field] = 0;
      }
    },
  };
}

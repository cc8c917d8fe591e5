/** The words that a worker shares with its parent, which can read them even after the worker has died. */
export const enum Status {
  /** Grows with every case. */
  Tick,
  Phase,
  /** Which case is in hand: its place in its unit, or a negative hash of it. */
  Position,
  /** How long the case in hand may take, in sixteenths of the timeout. */
  Allowance,
  /** Set by the parent: end the unit in hand. */
  Stop,
  /** For the progress line: the failing cases of the task in hand, and whether it is minimizing them. */
  Failing,
  Minimizing,
  /** How many bytes the task has written to its journal, which follows these words in their file. */
  Journal,
}

export const STATUS_WORDS = 8;

/** Whose code is running, and so who is to blame if the process hangs or dies. */
export const enum Phase {
  Harness,
  Oracle,
  Port,
}

/** The words that a worker shares with its parent, which can read them even after the worker has died. */
export const enum Status {
  /** Grows with every case. */
  Tick,
  Phase,
  /** How many cases of the unit in hand are finished. */
  Position,
  /** How long the case in hand may take, in sixteenths of the timeout. */
  Allowance,
  /** Set by the parent: end the unit in hand. */
  Stop,
}

export const STATUS_WORDS = 8;

/** Whose code is running, and so who is to blame if the process hangs or dies. */
export const enum Phase {
  Harness,
  Oracle,
  Port,
}

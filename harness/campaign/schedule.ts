import { scopeUnits, type Unit, unitsOf } from '../generate/units.js';
import type { UnitOrder } from '../worker/protocol.js';

export type Work = Unit | 'corpus';

/** Where a piece of work has its cases from: a unit, or the places of the corpus's cases. */
export type WorkOrigin = UnitOrder | readonly string[];

export interface Extent {
  readonly hasCorpus: boolean;
  readonly scopeSize: number;
  /** Infinite in a timed run. */
  readonly runs: number;
  readonly feedback: boolean;
  /** Whether this shard does the piece of work of this number. */
  readonly isOurs: (turn: number) => boolean;
}

/** One function's work in order: its corpus, its scope, and then the generated units. */
export class Schedule {
  /** A generated unit has been handed out. */
  started = false;
  upcoming: Work | undefined;
  private readonly scope: Generator<Unit, undefined>;
  private readonly units: Generator<Unit, undefined>;

  /** The scope gets no more cases than `runs`, so that a short run stays short. */
  constructor({ hasCorpus, scopeSize, runs, feedback, isOurs }: Extent) {
    const ours = function* (units: Iterable<Unit>): Generator<Unit, undefined> {
      for (const unit of units) if (isOurs(unit.number)) yield unit;
    };
    this.scope = ours(scopeUnits(Math.min(scopeSize, runs)));
    this.units = ours(unitsOf(runs, feedback));
    this.upcoming = hasCorpus && isOurs(0) ? 'corpus' : this.following();
  }

  /** Call it only while there is an upcoming piece. */
  take(): Work {
    const work = this.upcoming as Work;
    this.started ||= work !== 'corpus' && work.kind !== 'scope';
    this.upcoming = this.following();
    return work;
  }

  /** Leaves the rest of the scope undone, so that it does not use up a timed run. */
  dropScope(): void {
    this.scope.return(undefined);
    if (this.upcoming !== 'corpus' && this.upcoming?.kind === 'scope') this.upcoming = this.following();
  }

  private following(): Unit | undefined {
    return this.scope.next().value ?? this.units.next().value;
  }
}

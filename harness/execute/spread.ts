// How the oracle's results are spread. Many cases prove little if it refused every one of them as bad input.
import { type Case, functionOf } from '../case/case.js';
import type { Frame } from '../case/frame.js';
import type { Outcome } from '../case/outcome.js';
import { isAddress, isExact, ReturnKind, type Returns } from '../contract/returns.js';
import { Header } from '../oracle/fields.js';
import type { Plan } from './plan.js';

/** Status codes are small, so each whole number nearer to 0 than this is counted by itself. */
const SMALL = 10;
const NAN = 2 * SMALL + 1;

export interface Results {
  /** The calls, by their result or its kind. */
  readonly returned: Record<string, number>;
  readonly errors: number;
  readonly always?: string;
}

/** Counts the results of one function. It is in the hot loop, so it reads them where the addon leaves them. */
export class Spread {
  private readonly counts = new Int32Array(NAN + 1);
  private readonly halves = new Int32Array(this.plan.results.buffer);
  private readonly isLong = this.returns.kind === ReturnKind.Long;
  private readonly isPointer = isAddress(this.returns.kind);
  private readonly isReal = [ReturnKind.Double, ReturnKind.Float].includes(this.returns.kind);
  /** Results below this are errors. */
  private readonly least = this.isPointer ? 1 : this.isReal || !isExact(this.returns) ? -Infinity : 0;
  private errors = 0;
  private first: number | undefined = undefined;
  private varies = false;

  constructor(
    private readonly plan: Plan,
    private readonly returns: Returns,
  ) {}

  /** Counts the function's own calls in the frame's case, which has just plainly passed. */
  addLatest({ calls, callCount, conditions }: Frame): void {
    // After several calls, there is no telling which of them set errno.
    const failed = callCount === 1 && this.plan.header[Header.Errno] !== (conditions?.errno ?? 0);
    for (let call = 0; call < callCount; call++) {
      if (calls[call].function !== undefined) continue;
      const value = this.isLong ? this.longAt(call) : this.plan.results[call];
      this.count(this.isPointer ? +(value !== 0) : value, failed);
    }
  }

  /** The same for any case, from the oracle's outcome. */
  add(subject: Case, { returns, errno }: Outcome): void {
    const failed = returns.length === 1 && errno !== (subject.conditions?.errno ?? 0);
    for (const [call, value] of returns.entries())
      if (functionOf(subject, call) === subject.function)
        this.count(typeof value === 'object' ? +(value !== null) : Number(value), failed);
  }

  /** Undefined for a function that returns nothing, or that had no case. */
  results(): Results | undefined {
    const { first, errors } = this;
    if (first === undefined || this.returns.kind === ReturnKind.Void) return undefined;
    const returned: Record<string, number> = {};
    for (const [place, calls] of this.counts.entries()) {
      const name = this.nameOf(place === NAN ? NaN : place - SMALL);
      if (calls > 0) returned[name] = (returned[name] ?? 0) + calls;
    }
    const [name, ...others] = Object.keys(returned);
    // Many a function returns its destination in every call, and that is no cause for doubt.
    if (this.isPointer || !isExact(this.returns))
      return { returned, errors, always: others.length > 0 || name === 'a pointer' ? undefined : name };
    const isRounded = this.isLong && !Number.isSafeInteger(first);
    const only = isRounded ? `about ${first}` : String(first);
    return { returned, errors, always: this.varies ? undefined : only };
  }

  private longAt(call: number): number {
    const high = this.halves[2 * call + 1];
    return (this.returns.unsigned ? high >>> 0 : high) * 2 ** 32 + (this.halves[2 * call] >>> 0);
  }

  private count(value: number, failed: boolean): void {
    const small =
      value >= SMALL ? SMALL : value <= -SMALL ? -SMALL : value < 0 ? Math.floor(value) : Math.ceil(value);
    this.counts[value === value ? small + SMALL : NAN]++;
    if (failed || !(value >= this.least)) this.errors++;
    if (this.varies) return;
    this.first ??= value;
    this.varies = !Object.is(value + 0, this.first + 0);
  }

  /** As much of a result as its contract promises. */
  private nameOf(value: number): string {
    const { promise } = this.returns;
    if (this.isPointer) return value === 0 ? 'NULL' : 'a pointer';
    if (value === 0 || Number.isNaN(value)) return String(value);
    if (promise === 'truth') return 'not 0';
    if (promise === 'sign' || this.isReal) return value < 0 ? 'below 0' : 'above 0';
    return Math.abs(value) < SMALL ? String(value) : `${value} or ${value < 0 ? 'less' : 'more'}`;
  }
}

import { type Case, type Pointer, withArg } from '../../harness/case/case.js';

/** Passes a `char **` at this position of the first call. */
export function withSlot(subject: Case, position: number, value: Pointer | null = null): Case {
  const slots = [{ name: 'slot', kind: 'pointer' as const, value }];
  return withArg({ ...subject, slots }, 0, position, { name: 'slot', offset: 0 });
}

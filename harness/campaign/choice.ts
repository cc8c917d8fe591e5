/** How far another worker's function must lag, for a worker to take it. */
const AWAY = 1.25;

/** A function that has work to hand out. */
export interface Claim {
  /** Its corpus or its first cases are still to run. */
  readonly isOwed: boolean;
  readonly spentMs: number;
}

/**
 * The index of the function that a worker takes next, or -1: what is owed first, and then the one that has had the
 * least time. A worker favours its own stretch of the functions, so that no other need compile their code.
 */
export function choose(claims: readonly (Claim | undefined)[], worker: number, workers: number): number {
  const isOwn = (index: number): boolean => Math.floor((index * workers) / claims.length) === worker;
  const ownOwed = claims.findIndex((claim, index) => claim?.isOwed && isOwn(index));
  if (ownOwed >= 0) return ownOwed;
  // From the far end, it is least in the other worker's way.
  const owed = claims.findLastIndex((claim) => claim?.isOwed);
  if (owed >= 0) return owed;
  const times = claims.map((claim, index) => (claim ? claim.spentMs * (isOwn(index) ? 1 : AWAY) : Infinity));
  const least = Math.min(...times);
  return least < Infinity ? times.indexOf(least) : -1;
}

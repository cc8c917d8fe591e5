// The two-way search of Crochemore and Perrin, in parts that a fault can replace one at a time.

/** Shorter needles go to the ordinary search, as they do in most C libraries. */
export const LONG_NEEDLE = 32;

/** Where the needle's right half starts, and that half's period. */
export interface Cut {
  readonly at: number;
  readonly period: number;
}

/** The needle's greatest suffix, with bytes in rising order (1) or falling order (-1). */
export function greatestSuffix(needle: Uint8Array, order: 1 | -1): Cut {
  let [at, rival, matched, period] = [0, 1, 0, 1];
  while (rival + matched < needle.length) {
    const difference = order * (needle[rival + matched] - needle[at + matched]);
    if (difference === 0 && ++matched < period) continue;
    if (difference > 0) at = rival++;
    else rival += difference === 0 ? period : matched + 1;
    period = difference === 0 ? period : rival - at;
    matched = 0;
  }
  return { at, period };
}

export function criticalCut(needle: Uint8Array): Cut {
  const [rising, falling] = [greatestSuffix(needle, 1), greatestSuffix(needle, -1)];
  return rising.at > falling.at ? rising : falling;
}

/** Whether the period of the right half holds for the whole needle. */
export function isPeriodic(needle: Uint8Array, { at, period }: Cut): boolean {
  return needle.subarray(0, at).every((byte, i) => byte === needle[i + period]);
}

/** How far to move when only the left half differs, and how much of the needle is then known to match. */
export function shiftOf(needle: Uint8Array, cut: Cut): { shift: number; known: number } {
  return isPeriodic(needle, cut)
    ? { shift: cut.period, known: needle.length - cut.period }
    : { shift: Math.max(cut.at, needle.length - cut.at) + 1, known: 0 };
}

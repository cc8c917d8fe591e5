import type { Report } from './formats/report-schema.js';

/** One fault can take a few forms. More than this, all failing in one way, would only bury the others. */
const MAX_FORMS = 6;
/** Where every fault shows as a wrong result, as in `snprintf`, the forms are mostly separate causes. */
const MAX_RESULT_FORMS = 100;

/** What decides between two cases with one signature: smaller first, then earlier. Neither depends on scheduling. */
export interface Standing {
  readonly signature: string;
  readonly bytes: number;
  readonly index: number | null;
  /** A known divergence takes no room from new ones. */
  readonly known: boolean;
}

export function standingOf({
  signature,
  case: document,
  origin,
  history,
  status,
}: Omit<Report, 'reproduce'>): Standing {
  const bytes = Object.values(document.buffers ?? {}).reduce((sum, text) => sum + text.length, 0);
  return {
    signature,
    bytes: history?.reproduced === false ? Number.MAX_SAFE_INTEGER : bytes,
    index: origin.index,
    known: status === 'known',
  };
}

export function byStanding(a: Standing, b: Standing): number {
  const order = ({ index }: Standing): number => index ?? Number.MAX_SAFE_INTEGER;
  return (
    a.bytes - b.bytes ||
    order(a) - order(b) ||
    (a.signature < b.signature ? -1 : Number(a.signature > b.signature))
  );
}

/** The function and the way of failing, without the traits. */
export function groupOf(signature: string): string {
  return signature.replace(/^(\w+: \S+?(?: \(.*?\))?)(?:: .*)?$/s, '$1');
}

/** Keeps the best case of each signature, and the best few signatures of each way of failing. */
export class Ranking<Item extends Standing> {
  private readonly groups = new Map<string, Item[]>();

  /** Whether `add` would keep it. */
  admits(candidate: Standing): 'yes' | 'has better' | 'full' {
    const key = this.keyOf(candidate);
    const group = this.groups.get(key) ?? [];
    const rival = group.find(({ signature }) => signature === candidate.signature);
    if (rival) return byStanding(candidate, rival) < 0 ? 'yes' : 'has better';
    const last = group.at(capOf(key) - 1);
    return !last || byStanding(candidate, last) < 0 ? 'yes' : 'full';
  }

  /** Adds an item that is admitted, and returns the one of another signature that it pushes out. */
  add(item: Item): Item | undefined {
    const key = this.keyOf(item);
    const group = [
      ...(this.groups.get(key) ?? []).filter(({ signature }) => signature !== item.signature),
      item,
    ].sort(byStanding);
    this.groups.set(key, group.slice(0, capOf(key)));
    return group.at(capOf(key));
  }

  /** Takes out the item of a signature. */
  remove(item: Standing): void {
    const key = this.keyOf(item);
    this.groups.set(
      key,
      (this.groups.get(key) ?? []).filter(({ signature }) => signature !== item.signature),
    );
  }

  private keyOf({ signature, known }: Standing): string {
    return known ? `known ${signature}` : groupOf(signature);
  }

  get items(): Item[] {
    return [...this.groups.values()].flat().sort(byStanding);
  }
}

export function capOf(group: string): number {
  return group.endsWith(': result') ? MAX_RESULT_FORMS : MAX_FORMS;
}

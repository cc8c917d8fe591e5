import { groupBy } from '../base/groups.js';
import { type Draft, type Filed, identityOf } from '../formats/filed.js';
import type { Report } from '../formats/report-schema.js';
import { decodeTrigger } from '../formats/trigger.js';
import { needless } from '../gate/worse.js';
import { mergeCauses } from '../triage/same-cause.js';

const MAX_EXAMPLES = 4;

const order = (a: string, b: string): number => Number(a > b) - Number(a < b);

/** What decides between two reports of one cause: minimized first, then smaller, then earlier. None depends on scheduling. */
function standingOf({ case: document, origin, history, minimization }: Draft): number[] {
  return [
    Number(history?.reproduced === false),
    Number(minimization.budgetExhausted),
    Object.values(document.buffers ?? {}).reduce((sum, text) => sum + text.length, 0),
    origin.index ?? Number.MAX_SAFE_INTEGER - Number(origin.corpusCase !== undefined),
  ];
}

function isBetter(a: Draft, b: Draft): boolean {
  const [ours, theirs] = [standingOf(a), standingOf(b)];
  const at = ours.findIndex((value, i) => value !== theirs[i]);
  return at >= 0 && ours[at] < theirs[at];
}

/** The shortest few, but for the report's own call. */
function examplesFor({ call }: Draft, all: NonNullable<Report['examples']>): Report['examples'] {
  const others = [...new Map(all.map((example) => [example.call, example])).values()].filter(
    (example) => example.call !== call,
  );
  others.sort((a, b) => a.call.length - b.call.length || order(a.call, b.call));
  return others.length > 0
    ? others.slice(0, MAX_EXAMPLES).map(({ call: text, summary }) => ({ call: text, summary }))
    : undefined;
}

/** One function's reports, from the units of a run or from its shards, with one for each cause. */
export class Collection {
  private readonly drafts = new Map<string, Draft>();

  /** Whether it would be the report of a cause. */
  wouldShow(draft: Draft): boolean {
    const rival = this.drafts.get(identityOf(draft));
    if (rival && !isBetter(draft, rival)) return false;
    return [
      ...Collection.grouped([...new Map(this.drafts).set(identityOf(draft), draft).values()]).keys(),
    ].includes(draft);
  }

  add(draft: Draft): void {
    const rival = this.drafts.get(identityOf(draft));
    if (!rival) return void this.drafts.set(identityOf(draft), draft);
    const best = isBetter(draft, rival) ? draft : rival;
    const { status, reason } = [draft, rival].find((own) => own.status === 'known') ?? best;
    this.drafts.set(identityOf(draft), {
      ...best,
      status,
      reason,
      share: best.share && { cases: (draft.share?.cases ?? 0) + (rival.share?.cases ?? 0), of: 0 },
      examples: examplesFor(best, [...(draft.examples ?? []), ...(rival.examples ?? [])]),
    });
  }

  /** `compared` is how many of the function's cases the port answered. */
  reports(compared: number): Draft[] {
    return Array.from(Collection.grouped([...this.drafts.values()]), ([draft, forms]) => ({
      ...draft,
      share: draft.share && { cases: draft.share.cases, of: compared },
      examples: examplesFor(draft, [
        ...(draft.examples ?? []),
        ...forms.filter(({ minimization }) => !minimization.budgetExhausted),
      ]),
    }));
  }

  private static grouped(drafts: readonly Draft[]): Map<Draft, Draft[]> {
    const groups = new Map<Draft, Draft[]>();
    const items = [];
    for (const draft of drafts.toSorted((a, b) => order(identityOf(a), identityOf(b)))) {
      const { trigger, kind, minimization } = draft;
      // A report from before triggers were stored stands alone, and so does each thing that is missing.
      if (!trigger || kind === 'missing') groups.set(draft, []);
      else
        items.push({
          draft,
          trigger: decodeTrigger(draft, trigger),
          exhausted: minimization.budgetExhausted,
        });
    }
    // A report of a graver sort must not vanish into one that is accepted, so each sort is merged by itself.
    for (const alike of groupBy(items, ({ trigger }) => trigger.sort).values())
      for (const [{ draft }, forms] of mergeCauses(alike))
        groups.set(
          draft,
          forms.map((form) => form.draft),
        );
    for (const draft of needless([...groups.keys()].filter(({ status }) => status === 'new')))
      groups.delete(draft);
    return groups;
  }
}

/** What spoils the largest share of its function's cases comes first, after the hangs and crashes. */
export function byShare(filed: readonly Filed[]): Filed[] {
  const shareOf = ({ report: { share } }: Filed): number => (share ? share.cases / (share.of || 1) : 2);
  return filed.toSorted(
    (a, b) => shareOf(b) - shareOf(a) || order(identityOf(a.report), identityOf(b.report)),
  );
}

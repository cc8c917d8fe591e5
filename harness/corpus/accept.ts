import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { ExplainedError } from '../base/errors.js';
import { asId } from '../formats/compat/sentences.js';
import type { Offer } from '../formats/known-schema.js';
import type { PassRecord } from '../formats/pass-record.js';
import type { Report } from '../formats/report-schema.js';
import type { Summary } from '../formats/summary-schema.js';
import { YamlFile } from '../formats/yaml-file.js';
import { offerOf, offersOf, portKey } from '../gate/offers.js';
import { verdictOf } from '../gate/verdict.js';
import { harmsIn } from '../gate/worse.js';
import { SUMMARY_FILE } from '../report/claim.js';
import { readRun, type RunResult } from '../report/read-run.js';
import { recordsText, writeKnown } from './known-text.js';
import { type Contents, contentsOf } from './known.js';

const EMPTY: Contents = { known: [], passed: new Map(), ports: new Map(), functions: [] };

/** The runs that the reports belong to, where they still lie beside their summaries. */
function runsOf(files: ReadonlySet<string>): RunResult[] {
  return [...new Set([...files].map((file) => dirname(file)))]
    .filter((folder) => existsSync(join(folder, SUMMARY_FILE)))
    .flatMap((folder) => {
      try {
        return readRun(folder);
      } catch (error) {
        if (error instanceof ExplainedError) return [];
        throw error;
      }
    })
    .filter(({ folder, filed }) => filed.some(({ file }) => files.has(resolve(folder, file))));
}

/**
 * Takes in a run's pass records. One replaces an earlier one only where a report of its function is chosen, and
 * nothing of it is `left` new. Otherwise, accepting one report would excuse the regression in another.
 */
function renewPassed(
  passed: Map<string, PassRecord>,
  { folder, summary, filed }: RunResult,
  chosen: ReadonlySet<string>,
  left: ReadonlySet<string>,
): void {
  for (const [name, { passed: record }] of Object.entries(summary.functions)) {
    const own = filed.filter(({ report }) => report.function === name);
    const earlier = passed.get(name);
    if (earlier && !own.some(({ file }) => chosen.has(resolve(folder, file)))) continue;
    const kept = earlier && left.has(name) ? earlier : (record ?? earlier);
    const shown = own.filter(({ report }) => report.status !== 'known').map(({ report }) => report.signature);
    if (kept)
      passed.set(name, { ...kept, reported: [...new Set([...(earlier?.reported ?? []), ...shown])].sort() });
  }
}

/** The same for what the port offers. A short run does not replace what a longer one has shown. */
function renewOffers(offers: Map<string, Offer>, summary: Summary, left: ReadonlySet<string>): void {
  for (const [name, own] of Object.entries(summary.functions)) {
    const earlier = offers.get(name);
    if (earlier && left.has(name)) continue;
    const offer = offerOf(own, summary);
    const isWeaker = earlier?.passedAll && offer.passedAll && (offer.compared ?? 0) < (earlier.compared ?? 0);
    if (own.missing && !left.has(name)) offers.delete(name);
    else
      offers.set(name, own.missing ? {} : isWeaker ? { ...earlier, notCompared: offer.notCompared } : offer);
  }
}

/**
 * Adds the reports to a known list, which need not exist yet. Returns those that were not in it, and the
 * functions among theirs that their runs have no verdict on.
 */
export function accept(
  path: string,
  chosen: readonly { file: string; report: Report }[],
  reason: string,
): { added: Report[]; barelyTested: string[] } {
  const before = existsSync(path) ? contentsOf(new YamlFile(path)) : EMPTY;
  // A signature leaves out some of a trigger's words, and says nothing of what an older entry covers today.
  const keyOf = ({ signature, trigger }: Contents['known'][number] | Report): string =>
    `${signature} ${trigger?.traits.map(asId)}`;
  const known = [...before.known];
  const isListed = (report: Report): boolean =>
    known.some(
      (entry) =>
        (report.status === 'known' && entry.signature === report.signature) ||
        (keyOf(entry) === keyOf(report) &&
          harmsIn(report).every((harm) => entry.harms?.includes(harm) ?? true)),
    );
  const added: Report[] = [];
  for (const { report } of chosen) {
    if (isListed(report)) continue;
    const { signature, call, case: document, history, trigger } = report;
    const stored = trigger && { sort: trigger.sort, symptoms: trigger.symptoms, traits: trigger.traits };
    known.push({
      signature,
      reason,
      call,
      case: document,
      history,
      trigger: stored,
      harms: [...harmsIn(report)],
    });
    added.push(report);
  }

  const [passed, ports] = [new Map(before.passed), new Map(before.ports)];
  const files = new Set(chosen.map(({ file }) => resolve(file)));
  const signatures = new Set(known.map(({ signature }) => signature));
  const barelyTested: string[] = [];
  for (const run of runsOf(files)) {
    const { summary, filed } = run;
    const { doubts } = verdictOf(summary);
    barelyTested.push(
      ...[...doubts.keys()].filter((name) => added.some((report) => report.function === name)),
    );
    const open = filed.filter(({ report }) => report.status !== 'known' && !signatures.has(report.signature));
    const left = new Set(open.map(({ report }) => report.function));
    renewPassed(passed, run, files, left);
    if (summary.settings.port === undefined) continue;
    const key = portKey(path, summary.settings.port);
    const has = (name: string): boolean =>
      (summary.functions[name]?.missing !== true && name in summary.functions) ||
      summary.leftOut?.notNamed?.includes(name) === true;
    // Of the other functions in the list, only those that this port has can be taken for its own.
    const offers = offersOf(ports, before.functions.filter(has), key, has);
    renewOffers(offers, summary, left);
    ports.set(key, Object.fromEntries(offers));
  }
  if (added.length > 0 || recordsText({ passed, ports }) !== recordsText(before))
    writeKnown(path, { known, passed, ports }, added.length);
  return { added, barelyTested };
}

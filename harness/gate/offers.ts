// What a port offered earlier: its functions, and their results. To offer less is a regression, although no case fails.
import { dirname, relative, resolve } from 'node:path';
import type { Offer, Offers } from '../formats/known-schema.js';
import type { FunctionSummary, Summary } from '../formats/summary-schema.js';
import { comparedIn } from './verdict.js';

/** A function that a port no longer has, or one result of it that the port now declares it goes without. */
export interface Loss {
  readonly name: string;
  readonly result?: string;
}

/** A known list names a port by its path from the list, so that the working folder does not matter. */
export function portKey(list: string, port: string): string {
  return relative(dirname(resolve(list)), resolve(port));
}

/**
 * What a known list holds a port to. One list can serve several ports, so it has a record for each. A port that has
 * none may have been moved: it is held to every record that shares a function with it. It is also held to the
 * `listed` functions that no record has, since a list need not have records at all.
 */
export function offersOf(
  ports: ReadonlyMap<string, Offers>,
  listed: readonly string[],
  key: string,
  has: (name: string) => boolean,
): Map<string, Offer> {
  const own = ports.get(key);
  if (own) return new Map(Object.entries(own));
  const records = [...ports.values()];
  const unrecorded = listed.filter((name) => !records.some((record) => Object.hasOwn(record, name)));
  return new Map([
    ...unrecorded.map((name): [string, Offer] => [name, {}]),
    ...records.filter((record) => Object.keys(record).some(has)).flatMap((record) => Object.entries(record)),
  ]);
}

/** What an accepted run shows a function to offer. */
export function offerOf(own: FunctionSummary, { seed, settings, shard, stopped }: Summary): Offer {
  const offer = { compared: comparedIn(own), notCompared: own.notCompared };
  // Any other function has a pass record. A shard has had only some of the seed's cases.
  if (own.declined || own.failingCases || own.passedOver || shard) return offer;
  // Where a run was ended, its last units are not whole.
  const sure = (cases: number): number => (settings.time !== undefined || stopped ? cases >> 1 : cases);
  const { maxLen, stress, digests } = settings;
  const scope = own.scope?.reduce((sum, part) => sum + part.cases, 0) ?? 0;
  const corpus = own.corpusCases && !stopped ? digests?.corpus : undefined;
  const cases = Math.min(own.cases, 2 ** 30);
  return { ...offer, passedAll: { seed, maxLen, stress, corpus, scope: sure(scope), cases: sure(cases) } };
}

/** `then` and `now` are the results that the function goes without. `now` is undefined where the port lacks it. */
export function lossesOf(
  name: string,
  then: readonly string[] | undefined,
  now: readonly string[] | undefined,
): Loss[] {
  if (!now) return [{ name }];
  return then ? now.filter((result) => !then.includes(result)).map((result) => ({ name, result })) : [];
}

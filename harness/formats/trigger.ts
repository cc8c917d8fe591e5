// A trigger as a report holds it, and the signature that is made of it.
import { WITHIN } from '../contract/traits.js';
import { idsOf, type Profile, tellingTraits } from '../triage/profile.js';
import { asId, asReleased, rolesByWords } from './compat/sentences.js';
import type { Report } from './report-schema.js';

export type TriggerDocument = NonNullable<Report['trigger']>;

export function encodeTrigger({ sort, symptoms, traits, head, branch, mark }: Profile): TriggerDocument {
  const roles = Object.entries({
    settings: traits.filter(({ isSetting }) => isSetting),
    lengths: traits.filter(({ isLength }) => isLength),
    bytes: traits.filter(({ byte }) => byte !== undefined),
    chance: symptoms.filter(({ isChance }) => isChance),
  }).flatMap(([role, own]) => (own.length > 0 ? [[role, idsOf(own)]] : []));
  const document = { sort, symptoms: idsOf(symptoms), traits: idsOf(traits), head, branch, mark };
  return { ...document, roles: roles.length > 0 ? Object.fromEntries(roles) : undefined };
}

/** It has all that is needed to merge causes. Whether a trait is odd is not kept. */
export function decodeTrigger({ kind }: Pick<Report, 'kind'>, document: TriggerDocument): Profile {
  const { sort, symptoms, traits, head, branch, mark } = document;
  const { settings, lengths, bytes, chance } = document.roles ?? rolesByWords(head, symptoms, traits);
  return {
    mark,
    way: kind,
    head: asId(head),
    sort: asId(sort),
    branch,
    symptoms: symptoms.map((id) => ({ id: asId(id), isChance: chance?.includes(id) })),
    traits: traits.map((id) => ({
      id: asId(id),
      isSetting: settings?.includes(id),
      isLength: lengths?.includes(id),
      byte: bytes?.includes(id) ? parseInt(id.slice(-2), 16) : undefined,
    })),
  };
}

/** The name of a cause: the same on every seed and in every release, and different for another cause. */
export function signatureOf(name: string, profile: Profile): string {
  const { head, symptoms, branch } = profile;
  const narrowest = idsOf(tellingTraits(profile))
    .filter((id, _, all) => !all.some((other) => other.startsWith(id + WITHIN)))
    .map((id) => (id === profile.sort ? asReleased(id) : (id.split(WITHIN).at(-1) as string)));
  const parts = [narrowest.concat(branch ?? []), idsOf(symptoms).filter((id) => id !== head)];
  const details = parts
    .map((part) => part.join(', '))
    .filter(Boolean)
    .join('; ');
  return [name, asReleased(head), details].filter(Boolean).join(': ');
}

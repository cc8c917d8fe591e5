import { totalBytes } from '../../case/case.js';
import { traitsOf } from '../../minimize/signature.js';
import type { Deaths, Lead, Tasks } from '../protocol.js';
import { Investigation } from './leads.js';
import type { Workspace } from './workspace.js';

/**
 * Minimizes as many suspects as the budget allows, and at least one for each way of failing. First come those
 * that ran new code, and those that lack what the faults found so far need, since they must show another.
 */
export async function triage(
  workspace: Workspace,
  { name, suspects, budget }: Tasks['triage'][0],
  deaths: Deaths,
): Promise<Lead[]> {
  const { contract } = workspace.judge(name).target;
  const investigation = await Investigation.open(workspace, name, suspects, deaths);
  const waiting = suspects
    .map((suspect) => ({
      suspect,
      traits: traitsOf(contract, suspect.subject),
      size: totalBytes(suspect.subject),
      explained: false,
    }))
    .sort((a, b) => a.size - b.size);
  const leads: Lead[] = [];
  const seen = new Set<string>();
  let left = budget;
  for (let turn = 0; waiting.length > 0; turn++) {
    let next = waiting.findIndex(
      ({ suspect }) => !seen.has(suspect.failure) && (seen.size < 12 || left > 0 || suspect.fatal),
    );
    if (next < 0 && (left <= 0 || workspace.interrupted)) break;
    if (next < 0) next = waiting.findIndex(({ suspect }) => !seen.has(suspect.form));
    if (next < 0 && turn % 2 === 0)
      next = waiting.findLastIndex(({ suspect }) => suspect.novel && totalBytes(suspect.subject) < 4096);
    if (next < 0) next = waiting.findIndex(({ explained }) => !explained);
    // The rest may hide a second fault behind the first. They are taken from all over the range of sizes.
    if (next < 0) next = Math.floor(waiting.length * ((turn * 0.618) % 1));
    const [{ suspect }] = waiting.splice(next, 1);
    seen.add(suspect.failure).add(suspect.form);
    const found = await investigation.leadsOf(suspect);
    const [lead] = found;
    left -= lead.steps + 50;
    leads.push(...found);
    const needs = traitsOf(contract, lead.subject).filter(
      (trait) => trait !== 'empty' && !trait.endsWith(' 0'),
    );
    for (const other of waiting) {
      other.explained ||=
        other.suspect.failure === suspect.failure && needs.every((trait) => other.traits.includes(trait));
    }
  }
  return leads;
}

// A case that hangs or crashes costs as much as a hundred thousand others. So that a function can go on after one,
// the cases that are like it are passed over.
import type { Case } from '../case/case.js';
import { NOTHING } from '../case/outcome.js';
import type { Contract } from '../contract/contract.js';
import type { Profile } from './profile.js';
import { operandOf, traitsById } from './traits.js';

export const VERSIONS = ['port', 'baseline'] as const;
export type Version = (typeof VERSIONS)[number];

export interface SkipRule {
  readonly version: Version;
  readonly trigger: Profile;
  /** The details that all of its cases so far have had in common. */
  readonly details: readonly string[];
}

function sizeDetails(name: string, value: number): string[] {
  return [
    `${name} = ${value}`,
    ...[1, 2, 3, 4, 5, 6, 8, 12, 16, 32, 64, 128]
      .filter((least) => value >= least)
      .map((least) => `${name} >= ${least}`),
  ];
}

/** Finer than traits, so that little is passed over at first, and known without running either side. */
export function detailsOf(contract: Contract, subject: Case): Set<string> {
  const details = new Set(traitsById(contract, subject, NOTHING).keys());
  // A grammar's traits are fine enough.
  if (contract.structured) return details;
  for (const [position, arg] of subject.calls[0].entries()) {
    if (typeof arg === 'bigint')
      for (const detail of sizeDetails(String(position), Number(arg))) details.add(detail);
  }
  for (const { param, text } of contract.inputs.flatMap((input) =>
    operandOf(contract, subject, subject.calls[0], input),
  )) {
    for (const detail of sizeDetails(param.name, text.length)) details.add(detail);
    for (const unit of text.subarray(0, 64)) details.add(`unit ${unit}`);
    details.add(`${param.name} starts with ${text.at(0)}`);
  }
  return details;
}

export function isSkipped(
  contract: Contract,
  subject: Case,
  skipRules: readonly SkipRule[],
  version: Version,
): boolean {
  let own: Set<string> | undefined;
  return skipRules.some(
    (skipRule) =>
      skipRule.version === version &&
      skipRule.details.every((detail) => (own ??= detailsOf(contract, subject)).has(detail)),
  );
}

/** The rule, widened to take in another case with its cause. */
export function widened(skipRule: SkipRule, details: readonly string[]): SkipRule {
  return { ...skipRule, details: skipRule.details.filter((detail) => details.includes(detail)) };
}

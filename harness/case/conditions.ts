// What a case may ask of the world that it runs in. harness/stress/ brings each about.
import { errnoName } from './errno.js';

export const CONDITION_NAMES = ['errno', 'nan', 'oom', 'leaks', 'high', 'growth'] as const;

export type ConditionName = (typeof CONDITION_NAMES)[number];

/** `errno` is its value on entry, and `oom` which call of `malloc` fails, from 1. The others are 1. */
export type Conditions = Readonly<Partial<Record<ConditionName, number>>>;

const ORDINALS = ['first', 'second', 'third', 'fourth'];

const WORDS: Readonly<Record<ConditionName, (value: number) => string>> = {
  errno: (value) => `errno is ${errnoName(value)} on entry`,
  nan: () => 'a NaN has its sign bit set',
  oom: (value) =>
    value <= ORDINALS.length ? `the ${ORDINALS[value - 1]} malloc fails` : `malloc fails at call ${value}`,
  leaks: () => 'live blocks are counted',
  high: () => 'addresses are 2^31 or more',
  growth: () => 'the operands are a pattern, which is repeated to larger sizes',
};

export const namesIn = (conditions: Conditions | undefined): ConditionName[] =>
  conditions ? CONDITION_NAMES.filter((name) => conditions[name]) : [];

/** Completes "only when ...". */
export const conditionText = (name: ConditionName, conditions: Conditions): string =>
  WORDS[name](conditions[name] ?? 0);

/** A value of 0 takes the condition away. */
export function withCondition<Owner extends { readonly conditions?: Conditions }>(
  owner: Owner,
  name: ConditionName,
  value: number,
): Owner {
  const { conditions: old, ...rest } = owner;
  const changed = { ...old, [name]: value };
  const kept = namesIn(changed).map((own) => [own, changed[own]]);
  return { ...rest, ...(kept.length > 0 && { conditions: Object.fromEntries(kept) }) } as Owner;
}

// The circumstances that a case can run under, such as a malloc that fails. harness/stress/ brings each about.

export const CONDITION_NAMES = ['errno', 'nan', 'oom', 'leaks', 'high', 'growth'] as const;

export type ConditionName = (typeof CONDITION_NAMES)[number];

/** `errno` is its value on entry, and `oom` which call of `malloc` fails, from 1. The others are 1. */
export type Conditions = Readonly<Partial<Record<ConditionName, number>>>;

export const namesIn = (conditions: Conditions | undefined): ConditionName[] =>
  conditions ? CONDITION_NAMES.filter((name) => conditions[name]) : [];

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

import { constants } from 'node:os';

const NUMBERS = new Map<string, number>(Object.entries(constants.errno));

export const ENOMEM = 12;
export const ERANGE = 34;
export const EOVERFLOW = 75;

export function errnoNumber(name: string): number | undefined {
  return NUMBERS.get(name);
}

/** The name, or the number when it has none. */
export function errnoName(errno: number): string | number {
  return [...NUMBERS].find(([, number]) => number === errno)?.[0] ?? errno;
}

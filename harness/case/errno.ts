import { constants } from 'node:os';

const NUMBERS = new Map<string, number>(Object.entries(constants.errno));
/** Of two names for a number, the first. */
const NAMES = new Map([...NUMBERS].toReversed().map(([name, number]) => [number, name]));

export const ENOMEM = 12;
export const ERANGE = 34;
export const EOVERFLOW = 75;

export function errnoNumber(name: string): number | undefined {
  return NUMBERS.get(name);
}

/** The name, or the number when it has none. */
export function errnoName(errno: number): string | number {
  return NAMES.get(errno) ?? errno;
}

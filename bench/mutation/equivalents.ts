import { readFileSync } from 'node:fs';
import { parse } from 'yaml';
import { z } from 'zod';
import { packagePath } from '../../harness/base/package.js';

export const EQUIVALENTS_FILE = 'bench/mutation/equivalents.yaml';

const schema = z.record(
  z.string(),
  z.array(
    z.strictObject({
      reason: z.string().min(1),
      uncovered: z.boolean().optional(),
      mutants: z.array(z.string()).min(1),
    }),
  ),
);

export interface Equivalent {
  readonly file: string;
  readonly key: string;
  /** It does differ, but only on calls that no contract admits. */
  readonly uncovered: boolean;
}

export const idOf = ({ file, key }: Pick<Equivalent, 'file' | 'key'>): string => `${file} ${key}`;

/** The mutants that are listed as equivalent. */
export function readEquivalents(): Equivalent[] {
  const files = schema.parse(parse(readFileSync(packagePath(EQUIVALENTS_FILE), 'utf8')));
  return Object.entries(files).flatMap(([file, groups]) =>
    groups.flatMap(({ mutants, uncovered = false }) => mutants.map((key) => ({ file, key, uncovered }))),
  );
}

// The corpus that comes with libcdiff. Parsing its YAML takes longer than a worker's start, so the build does that once.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { orUndefined } from '../base/errors.js';
import { displayPath } from '../base/files.js';
import { packagePath } from '../base/package.js';
import { readCases, type StoredCase } from './read.js';

const FOLDER = packagePath('corpora');
const PREBUILT = packagePath('dist/corpora.bin');

interface Prebuilt {
  readonly digest: string;
  readonly cases: StoredCase[];
}

function digest(): string {
  const hash = createHash('sha1');
  for (const name of readdirSync(FOLDER).sort()) hash.update(name).update(readFileSync(join(FOLDER, name)));
  return hash.digest('hex');
}

const moved = (cases: readonly StoredCase[], from: string, to: string): StoredCase[] =>
  cases.map((own) => ({
    ...own,
    file: to + own.file.slice(from.length),
    place: to + own.place.slice(from.length),
  }));

export function prebuildBundledCorpus(): void {
  const prebuilt: Prebuilt = { digest: digest(), cases: moved(readCases(FOLDER), FOLDER, '') };
  writeFileSync(PREBUILT, serialize(prebuilt));
}

/** The files are parsed after all if they have changed, or if this Node cannot read what the build's Node wrote. */
export function bundledCorpus(): StoredCase[] {
  const prebuilt = orUndefined(() => deserialize(readFileSync(PREBUILT)) as Prebuilt);
  const folder = displayPath(FOLDER);
  return prebuilt && prebuilt.digest === orUndefined(digest)
    ? moved(prebuilt.cases, '', folder)
    : readCases(folder);
}

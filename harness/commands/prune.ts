import { rmSync } from 'node:fs';
import { UsageError } from '../base/errors.js';
import { onFile } from '../base/files.js';
import { printable } from '../base/text.js';
import { checkCases } from '../campaign/inputs.js';
import type { PortOptions } from '../campaign/options.js';
import { withRunners } from '../campaign/pool.js';
import { isFolder, readCases, type StoredCase } from '../corpus/read.js';
import { isGrown, saveGrown } from '../corpus/write.js';

interface Pruned {
  /** Saved cases of the functions that the port exports. */
  readonly before: number;
  readonly after: number;
  /** Written by people, promoted, or of other functions. */
  readonly untouched: number;
}

/**
 * Replaces each function's saved cases with few that reach the same code, and any that diverge. The new file is written
 * before the old ones go, and only files that were read go, so neither a crash nor a run beside it loses a case.
 */
export function prune(folder: string, options: PortOptions): Promise<Pruned> {
  return withRunners(options, { jobs: 1 }, async ([runner]) => {
    if (!isFolder(folder)) throw new UsageError(`${printable(folder)}: prune takes a folder.`);
    const all = readCases(folder);
    await checkCases(runner, all);
    // A saved file in which someone has written an answer, or a case of another function, is left alone.
    const isEdit = ({ file, subject, expectation }: StoredCase): boolean =>
      expectation !== undefined || !file.includes(`${subject.function}-grown-`);
    const edited = new Set(all.filter(isEdit).map(({ file }) => file));
    const isSaved = ({ file }: StoredCase): boolean => isGrown(file) && !edited.has(file);
    let [before, after] = [0, 0];
    for (const { name, exported, skipped } of (await runner.catalog()).functions) {
      const own = all.filter(({ subject }) => subject.function === name);
      const saved = own.filter(isSaved);
      if (!exported || skipped !== undefined || saved.length === 0) continue;
      const kept = own.filter((stored) => !isSaved(stored)).map(({ subject }) => subject);
      const { chosen, diverging } = await runner.run('select', {
        name,
        kept,
        candidates: saved.map(({ subject }) => subject),
      });
      const cases = [...chosen, ...diverging].map((i) => saved[i].subject);
      const written = cases.length > 0 ? saveGrown(folder, cases) : undefined;
      for (const file of new Set(saved.map((stored) => stored.file)))
        if (file !== written) onFile('remove', file, () => rmSync(file, { force: true }));
      before += saved.length;
      after += cases.length;
    }
    return { before, after, untouched: all.length - before };
  });
}

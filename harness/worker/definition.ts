import { readFileSync } from 'node:fs';
import { displayPath } from '../base/files.js';
import { exportedValue } from '../load/exports.js';
import { PROBE } from '../load/probes/sites.js';
import type { Workspace } from './workspace.js';

/** Where the port's source defines a function: in the module itself, in a file that it imports, or failing both where it is named. */
export async function definitionOf(
  workspace: Workspace,
  name: string,
): Promise<{ file: string; line: number }> {
  const file = displayPath(workspace.source);
  if (file.endsWith('.wasm')) return { file, line: 1 };
  const lines = readFileSync(workspace.source, 'latin1').split('\n');
  const lineOf = (pattern: string): number => lines.findIndex((text) => new RegExp(pattern).test(text)) + 1;
  const declared = lineOf(`\\bexport\\s+(async\\s+)?(function|const|let|var)\\s+${name}\\b`);
  if (declared > 0) return { file, line: declared };

  const instrumented = await workspace.instrumented();
  if (typeof instrumented !== 'string') {
    const firstProbe = new RegExp(`${PROBE}_hit\\(([\\de]+)\\)`).exec(
      String(exportedValue(await instrumented.instantiate(), name)),
    );
    const owner = firstProbe ? instrumented.inventory.sites[Number(firstProbe[1])].owner : undefined;
    if (owner) return { file: displayPath(owner.file), line: owner.line };
  }
  return { file, line: lineOf(`\\bfunction\\s+${name}\\b`) || lineOf(`\\b${name}\\b`) || 1 };
}

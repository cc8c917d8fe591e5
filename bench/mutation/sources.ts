import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from '@babel/parser';
import { type Node, VISITOR_KEYS } from '@babel/types';
import { packagePath } from '../../harness/base/package.js';

/** TypeScript text, by path within `ports/`. */
export type Sources = ReadonlyMap<string, string>;

const NOT_BUNDLED = /^(examples|faulty|styles|tangled)\/|^support\/(?!env\.ts)|\.test\.ts$|^testing\.ts$/;
const NOT_CODE = /^(Import|ExportAll|TSType|TSInterface)/;

export function bundledSources(): Sources {
  const root = packagePath('ports');
  const files = readdirSync(root, { recursive: true, encoding: 'utf8' });
  return new Map(
    files
      .filter((file) => file.endsWith('.ts') && !NOT_BUNDLED.test(file))
      .sort()
      .map((file) => [file, readFileSync(join(root, file), 'utf8')]),
  );
}

export function spanOf({ start, end }: Node): [start: number, end: number] {
  return [start ?? 0, end ?? 0];
}

/** Visits each node that has an effect at run time, with the nodes around it, outermost first. */
export function visitCode(source: string, visit: (node: Node, ancestors: readonly Node[]) => void): void {
  const descend = (node: Node, ancestors: readonly Node[]): void => {
    if (NOT_CODE.test(node.type) || (node.type === 'ExportNamedDeclaration' && !node.declaration)) return;
    visit(node, ancestors);
    const fields = node as unknown as Record<string, Node | (Node | null)[] | null | undefined>;
    for (const child of VISITOR_KEYS[node.type].flatMap((key) => fields[key])) {
      if (child) descend(child, [...ancestors, node]);
    }
  };
  descend(parse(source, { sourceType: 'module', plugins: ['typescript'] }).program, []);
}

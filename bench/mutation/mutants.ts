import { isFunction, isStatement, type Node } from '@babel/types';
import { mutationsOf } from './operators.js';
import { spanOf, visitCode } from './sources.js';

/** One change to one file of the ports. */
export interface Mutant {
  readonly file: string;
  /** Unique in its file, and unchanged when lines move: the declaration, the source text and the change. */
  readonly key: string;
  readonly line: number;
  readonly start: number;
  readonly end: number;
  readonly replacement: string;
  /** Where the outermost function around the change starts, if there is one. */
  readonly owner: number | undefined;
  readonly exported: boolean;
}

function declarationName(ancestors: readonly Node[]): string {
  for (const node of ancestors) {
    const id =
      node.type === 'FunctionDeclaration' || node.type === 'VariableDeclarator' ? node.id : undefined;
    const name = node.type === 'ClassMethod' || node.type === 'ClassProperty' ? node.key : id;
    if (name?.type === 'Identifier') return name.name;
  }
  return 'module';
}

/** The node in «», within the expression around it as far as that lies on the node's first line. */
function quote(source: string, node: Node, parent: Node): string {
  const [start, end] = spanOf(node);
  const [from, to] = spanOf(isStatement(node) ? node : parent);
  const before = source.slice(from, start).replace(/^[^]*\n\s*/, '');
  const [own, ...more] = source.slice(start, end).split('\n');
  return more.length > 0 ? `${before}«${own}…»` : `${before}«${own}»${source.slice(end, to).split('\n')[0]}`;
}

export function mutantsOf(file: string, source: string): Mutant[] {
  const mutants: Mutant[] = [];
  const seen = new Map<string, number>();
  visitCode(source, (node, ancestors) => {
    const [start, end] = spanOf(node);
    const parent = ancestors.at(-1);
    // A replacement stands in parentheses, which a key takes only in brackets.
    const isKey = parent?.type === 'ObjectProperty' && parent.key === node && !parent.computed;
    for (const { replacement, change } of mutationsOf(node, (part) => source.slice(...spanOf(part)))) {
      const text = `${declarationName(ancestors)}: ${quote(source, node, ancestors[ancestors.length - 1])} ${change}`;
      const occurrence = (seen.get(text) ?? 0) + 1;
      seen.set(text, occurrence);
      const key = occurrence > 1 ? `${text} (${occurrence})` : text;
      const owner = ancestors.find((outer) => isFunction(outer))?.start ?? undefined;
      const exported = ancestors.some(({ type }) => type === 'ExportNamedDeclaration');
      mutants.push({
        file,
        key,
        line: node.loc?.start.line ?? 0,
        start,
        end,
        replacement: isKey ? `[${replacement}]` : replacement,
        owner,
        exported,
      });
    }
  });
  return mutants;
}

export function applyMutant(source: string, { start, end, replacement }: Mutant): string {
  return source.slice(0, start) + replacement + source.slice(end);
}

import { parse, type ParserPlugin } from '@babel/parser';
import type * as t from '@babel/types';
import MagicString from 'magic-string';
import { clip } from '../../base/text.js';
import type { Token } from '../../generate/guided/feedback.js';
import { type Inventory, type Owner, PROBE, type Site } from './sites.js';

const COMPARISONS = new Set(['===', '!==', '==', '!=', '<', '<=', '>', '>=', 'in']);
const EQUALITIES = new Set(['===', '!==', '==', '!=']);
const METHODS = new Set([
  'startsWith',
  'endsWith',
  'includes',
  'indexOf',
  'lastIndexOf',
  'localeCompare',
  'has',
  'equals',
  'compare',
]);
const FUNCTION =
  /^(Function(Declaration|Expression)|ArrowFunctionExpression|(Object|Class|ClassPrivate)Method)$/;
/** After one of these, the next statement may not run. */
const CONTROL = /^(If|For|ForIn|ForOf|While|DoWhile|Switch|Try|Labeled|Block)Statement$/;
const TYPE_KEYS = new Set([
  'typeAnnotation',
  'returnType',
  'typeParameters',
  'typeArguments',
  'loc',
  'extra',
]);
const TYPES_ONLY = /^TS(Interface|TypeAlias|Enum|Declare)|^ImportDeclaration$/;

const isNode = (value: unknown): value is t.Node => typeof (value as t.Node | null)?.type === 'string';

const isLoop = (node: t.Node): node is t.Loop => /^(For|While|DoWhile)/.test(node.type);

function nameOf(node: t.Node, parent: t.Node | undefined): string {
  const named = [node, parent]
    .map((one) => one && (('id' in one && one.id) || ('key' in one && one.key)))
    .find(Boolean);
  return named && named.type === 'Identifier' ? named.name : '(anonymous)';
}

/** What a node compares: the left operand, and then each right one. */
function operandsOf(node: t.Node): t.Node[] {
  if (node.type === 'SwitchStatement')
    return [node.discriminant, ...node.cases.flatMap(({ test }) => test ?? [])];
  if (node.type === 'BinaryExpression')
    return COMPARISONS.has(node.operator) && node.left.type !== 'PrivateName' ? [node.left, node.right] : [];
  if (node.type !== 'CallExpression' || node.callee.type !== 'MemberExpression') return [];
  const { object, property, computed } = node.callee;
  const [first] = node.arguments;
  const isComparing = !computed && property.type === 'Identifier' && METHODS.has(property.name);
  return isComparing && object.type !== 'Super' && first && first.type !== 'SpreadElement'
    ? [object, first]
    : [];
}

const isByte = (item: t.Node | null): item is t.NumericLiteral =>
  item?.type === 'NumericLiteral' && item.value < 256;

/** The values in a node that a port may compare its input with. The keys of a table outside all functions count. */
function literalsOf(node: t.Node, parent: t.Node | undefined, owner: Owner | undefined): Token[] {
  if (node.type === 'StringLiteral') return parent?.type.startsWith('Export') ? [] : [node.value];
  if (node.type === 'NumericLiteral') return [node.value];
  if (node.type === 'BigIntLiteral') return [BigInt(node.value)];
  if (node.type === 'TemplateElement') return [node.value.cooked ?? ''];
  if (node.type === 'RegExpLiteral') return node.pattern.replace(/\\(\W)/g, '$1').split(/[|()^$*+?[\]]|\\\w/);
  if (node.type === 'ArrayExpression' && node.elements.every(isByte))
    return [node.elements.map(({ value }) => String.fromCharCode(value)).join('')];
  const isInTable = node.type === 'ObjectProperty' && parent?.type === 'ObjectExpression' && !owner;
  return isInTable && node.key.type === 'Identifier' ? [node.key.name] : [];
}

/** Adds calls of the probe to one file. It only inserts text, so TypeScript goes through as it is. */
class Instrumenter {
  private owner: Owner | undefined;
  private readonly tested = new Set<t.Node>();

  constructor(
    private readonly text: MagicString,
    private readonly file: string,
    private readonly inventory: Inventory,
  ) {}

  /** A node is wrapped before its children are, so that the wrappers nest. */
  visit(node: t.Node, parent: t.Node | undefined): void {
    if (TYPES_ONLY.test(node.type)) return;
    const outer = this.owner;
    if (FUNCTION.test(node.type))
      this.owner ??= { file: this.file, name: nameOf(node, parent), line: node.loc?.start.line ?? 0 };
    this.addCounters(node);
    this.addOperands(node);
    for (const literal of literalsOf(node, parent, this.owner)) this.inventory.literals.add(literal);
    for (const key in node) {
      const value: unknown = node[key as keyof t.Node];
      if (typeof value !== 'object' || TYPE_KEYS.has(key)) continue;
      for (const child of Array.isArray(value) ? value : [value]) if (isNode(child)) this.visit(child, node);
    }
    this.owner = outer;
  }

  private wrap(node: t.Node, before: string, after: string): void {
    this.text.appendRight(node.start ?? 0, before);
    this.text.prependLeft(node.end ?? 0, after);
  }

  /** Adds a site that starts with this node, and returns its number. */
  private site(kind: Site['kind'], node: t.Node, endLine = node.loc?.end.line ?? 0, outcome = true): number {
    const text = this.text.original.slice(node.start ?? 0, node.end ?? 0);
    const test = clip(text.slice(0, 200).replace(/\s+/g, ' '), 60);
    const { line = 0, column = 0 } = node.loc?.start ?? {};
    const site = { kind, owner: this.owner, line, endLine, column: column + 1, test, outcome };
    return this.inventory.sites.push(site) - 1;
  }

  /** Counts each outcome. The operands of `&&` and `||` are counted in place of the whole. */
  private branch(node: t.Node | null | undefined, kind: Site['kind'] = 'branch'): void {
    if (!node || node.type === 'BooleanLiteral' || this.tested.has(node)) return;
    this.tested.add(node);
    if (node.type === 'LogicalExpression' && node.operator !== '??') return this.branch(node.right);
    const id = this.site(kind, node);
    this.site(kind, node, undefined, false);
    this.wrap(node, `${PROBE}_test(${id}, (`, '))');
  }

  private statements(list: readonly t.Statement[]): void {
    for (let first = 0, last = 0; first < list.length; first = ++last) {
      while (last + 1 < list.length && !CONTROL.test(list[last].type)) last++;
      const { type, loc } = list[last];
      // What is nested in a control statement has sites of its own, so this site ends where that statement starts.
      const id = this.site('block', list[first], (CONTROL.test(type) ? loc?.start : loc?.end)?.line);
      this.text.appendRight(list[first].start ?? 0, `;${PROBE}_hit(${id});`);
    }
  }

  private body(node: t.Statement | null | undefined): void {
    if (node && node.type !== 'BlockStatement')
      this.wrap(node, `{${PROBE}_hit(${this.site('block', node)});`, '}');
  }

  private addCounters(node: t.Node): void {
    if (node.type === 'BlockStatement') this.statements(node.body);
    if (node.type === 'SwitchCase') return this.statements(node.consequent);
    if (node.type === 'IfStatement') for (const arm of [node.consequent, node.alternate]) this.body(arm);
    if (isLoop(node)) this.body(node.body);
    if ('test' in node) this.branch(node.test);
    if (node.type === 'LogicalExpression' && node.operator !== '??') this.branch(node.left);
    if (node.type === 'BinaryExpression' && EQUALITIES.has(node.operator)) this.branch(node, 'value');
    if (node.type === 'ArrowFunctionExpression' && node.body.type !== 'BlockStatement')
      this.wrap(node.body, `(${PROBE}_hit(${this.site('block', node.body)}), `, ')');
  }

  private addOperands(node: t.Node): void {
    const [left, ...rights] = operandsOf(node);
    if (!left) return;
    const id = this.inventory.comparisons++;
    this.wrap(left, `${PROBE}_left(${id}, (`, '))');
    for (const right of rights) this.wrap(right, `${PROBE}_right(${id}, (`, '))');
  }
}

/** The source with probes in it. Its sites and literals are added to the inventory. */
export function instrument(source: string, file: string, inventory: Inventory): string {
  const plugins: ParserPlugin[] = ['decorators-legacy', 'decoratorAutoAccessors'];
  if (/\.[cm]?tsx?$/.test(file)) plugins.push('typescript');
  if (!/\.[cm]?ts$/.test(file)) plugins.push('jsx');
  // The port has loaded, so what this parser would only complain of is no mistake.
  const tree = parse(source, {
    sourceType: 'unambiguous',
    plugins,
    attachComment: false,
    errorRecovery: true,
  });
  const text = new MagicString(source);
  new Instrumenter(text, file, inventory).visit(tree.program, undefined);
  return text.toString();
}

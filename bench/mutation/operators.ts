// The mistakes that mutants are made of.
import type { Node } from '@babel/types';

/** What stands in place of a node, and the change in a few words. */
export interface Mutation {
  readonly replacement: string;
  readonly change: string;
}

type TextOf = (node: Node) => string;
type Operator = (node: Node, textOf: TextOf) => Mutation[];

/** A comparison gets its bound moved and its sense reversed. */
const SWAPS: Readonly<Partial<Record<string, readonly string[]>>> = {
  '<': ['<=', '>='],
  '<=': ['<', '>'],
  '>': ['>=', '<='],
  '>=': ['>', '<'],
  '===': ['!=='],
  '!==': ['==='],
  '+': ['-'],
  '-': ['+'],
  '*': ['/'],
  '/': ['*'],
  '%': ['/'],
  '**': ['*'],
  '&': ['|'],
  '|': ['&'],
  '<<': ['>>'],
  '>>': ['<<'],
  '>>>': ['<<', '>>'],
  '&&': ['||'],
  '||': ['&&'],
  '??': ['&&'],
  '+=': ['-='],
  '-=': ['+='],
  '*=': ['/='],
  '^=': ['|='],
  '||=': ['='],
};

const OPPOSITES = new Map([
  ['Math.min', 'Math.max'],
  ['Math.max', 'Math.min'],
  ['Math.floor', 'Math.ceil'],
  ['Math.ceil', 'Math.floor'],
  ['BigInt.asIntN', 'BigInt.asUintN'],
  ['BigInt.asUintN', 'BigInt.asIntN'],
  ['true', 'false'],
  ['false', 'true'],
]);

const DROPPABLE = /^(Expression|If|For|ForOf|While|Break|Continue|Throw)Statement$/;

const becomes = (text: string): Mutation => ({ replacement: `(${text})`, change: `-> ${text}` });

const swapOperator: Operator = (node, textOf) => {
  if (!('operator' in node && 'left' in node)) return [];
  const left = node.type === 'AssignmentExpression' ? textOf(node.left) : `(${textOf(node.left)})`;
  return (SWAPS[node.operator] ?? []).map((operator) => ({
    replacement: `(${left} ${operator} (${textOf(node.right)}))`,
    change: `with ${operator}`,
  }));
};

const reverseStep: Operator = (node, textOf) => {
  if (node.type !== 'UpdateExpression') return [];
  return [becomes(textOf(node).replace(node.operator, node.operator === '++' ? '--' : '++'))];
};

const dropNegation: Operator = (node, textOf) =>
  node.type === 'UnaryExpression' && '!-'.includes(node.operator)
    ? [{ replacement: `(${textOf(node.argument)})`, change: `without ${node.operator}` }]
    : [];

const nudgeNumber: Operator = (node) => {
  if (node.type === 'BigIntLiteral') return [1n, -1n].map((step) => becomes(`${BigInt(node.value) + step}n`));
  if (node.type !== 'NumericLiteral') return [];
  const { value } = node;
  const others = value + 1 === value ? [value * 10, value / 10] : [value + 1, value - 1];
  return others.map((other) => becomes(String(other)));
};

/** Text with a space between words is prose, which only an error message holds. */
const changeString: Operator = (node) =>
  node.type === 'StringLiteral' && !/\w \w/.test(node.value) ? [becomes("'~'")] : [];

const takeOpposite: Operator = (node, textOf) => {
  const opposite = OPPOSITES.get(textOf(node));
  return opposite === undefined ? [] : [becomes(opposite)];
};

const dropStatement: Operator = (node) =>
  DROPPABLE.test(node.type) ? [{ replacement: ';', change: 'dropped' }] : [];

const OPERATORS = [
  swapOperator,
  reverseStep,
  dropNegation,
  nudgeNumber,
  changeString,
  takeOpposite,
  dropStatement,
];

export function mutationsOf(node: Node, textOf: TextOf): Mutation[] {
  return OPERATORS.flatMap((operator) => operator(node, textOf));
}

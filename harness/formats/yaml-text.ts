import { Document, isCollection, isPair, isScalar, type ScalarTag, visit } from 'yaml';
import { hex } from '../base/text.js';
import { doubleText, escapeByte } from '../case/literals.js';

/** Text that the library would write in a form that some reader takes for other bytes. */
class Verbatim {
  constructor(readonly text: string) {}
}

const verbatim: ScalarTag = {
  tag: 'tag:libcdiff:verbatim',
  default: true,
  identify: (value) => value instanceof Verbatim,
  resolve: (text) => text,
  stringify: ({ value }) => (value as Verbatim).text,
};

function quote(text: string): Verbatim {
  const escape = (character: string): string => {
    const code = character.codePointAt(0) ?? 0;
    return code <= 0xff ? escapeByte(code) : code <= 0xffff ? `\\u${hex(code, 4)}` : `\\U${hex(code, 8)}`;
  };
  return new Verbatim(`"${text.replace(/[^ !#-[\]-~]/gu, escape)}"`);
}

function double(value: number): Verbatim {
  return new Verbatim(
    Number.isNaN(value) ? '.nan' : Number.isFinite(value) ? doubleText(value) : value > 0 ? '.inf' : '-.inf',
  );
}

/** Under these keys an integer is a `bigint`, so a number is a double even when it is whole. */
const VALUE_KEYS = new Set(['args', 'calls', 'return', 'returns']);
const BYTE_KEYS = new Set(['buffers', 'allocated']);
const FLOW_KEYS = new Set([
  ...VALUE_KEYS,
  'pointers',
  'streams',
  'placement',
  'stored',
  'boundaries',
  'neverReached',
  'lines',
  'share',
  'mended',
  'returned',
  'harms',
  'notNamed',
  'noContract',
  'symptoms',
]);

function prepare(value: unknown, keys: readonly string[]): unknown {
  if (typeof value === 'number') return keys.some((key) => VALUE_KEYS.has(key)) ? double(value) : value;
  if (typeof value === 'string')
    return keys.some((key) => BYTE_KEYS.has(key)) || /[^ -~]/.test(value) ? quote(value) : value;
  if (Array.isArray(value)) return value.map((item) => prepare(item, keys));
  if (typeof value !== 'object' || value === null) return value;
  const entries = Object.entries(value).filter(([, item]) => item !== undefined);
  return Object.fromEntries(entries.map(([key, item]) => [key, prepare(item, [...keys, key])]));
}

/** ASCII YAML that readers of 1.1 and of 1.2 both take for the same bytes and numbers. */
export function toYaml(data: unknown): string {
  const document = new Document(prepare(data, []), {
    compat: 'yaml-1.1',
    customTags: (tags) => [verbatim, ...tags],
    aliasDuplicateObjects: false,
  });
  visit(document, (_, node, path) => {
    if (!isPair(node) || !isScalar(node.key) || !isCollection(node.value)) return;
    const keys = [...path.filter(isPair), node].map(({ key }) => (isScalar(key) ? String(key.value) : ''));
    // A known list gives each function of a port one line.
    if (keys[0] === 'ports' ? keys.length === 3 : FLOW_KEYS.has(String(node.key.value)))
      node.value.flow = true;
  });
  return document.toString({ lineWidth: 0, flowCollectionPadding: false });
}

import { Document, isCollection, isPair, isScalar, type ScalarTag, visit } from 'yaml';
import { hex } from '../base/text.js';
import { doubleText, escapeByte } from '../case/literals.js';
import { SECTION_KEYS } from './case-sections.js';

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
  ...SECTION_KEYS,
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

/** What is written for a scalar that lies under these keys. */
function spelled(value: unknown, keys: readonly string[]): unknown {
  if (typeof value === 'number' && keys.some((key) => VALUE_KEYS.has(key))) return double(value);
  if (typeof value !== 'string') return value;
  return keys.some((key) => BYTE_KEYS.has(key)) || /[^ -~]/.test(value) ? quote(value) : value;
}

/** ASCII YAML that readers of 1.1 and of 1.2 both take for the same bytes and numbers. */
export function toYaml(data: unknown): string {
  const document = new Document(data, {
    compat: 'yaml-1.1',
    customTags: (tags) => [verbatim, ...tags],
    aliasDuplicateObjects: false,
  });
  visit(document, (place, node, path) => {
    const keys = path.filter(isPair).map(({ key }) => String(key));
    if (isScalar(node) && place !== 'key') node.value = spelled(node.value, keys);
    // A known list gives each function of a port one line.
    const isFlow = keys[0] === 'ports' ? keys.length === 3 : FLOW_KEYS.has(keys.at(-1) ?? '');
    if (isCollection(node) && place === 'value' && isFlow) node.flow = true;
  });
  return document.toString({ lineWidth: 0, flowCollectionPadding: false });
}

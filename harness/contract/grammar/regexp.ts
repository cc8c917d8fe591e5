// Users write a grammar as a regular expression over bytes.
import { type AST, parseRegExpLiteral } from '@eslint-community/regexpp';
import { BYTES_BY_RANK } from '../../case/byte-classes.js';
import { choice, type Grammar, letters, marked, optional, repeated, sequence } from './grammar.js';

const BYTES = BYTES_BY_RANK.map((byte) => String.fromCharCode(byte));

/** `nul` says whether a class such as `.` takes in the byte 0. A named group is a trait. */
export function fromRegExp(regexp: RegExp, nul: boolean): Grammar {
  const refuse = (node: AST.Node, why: string): never => {
    throw new TypeError(`a grammar cannot have ${node.raw}: ${why}`);
  };
  const membersOf = (node: AST.Node): string => {
    const one = new RegExp(`^(?:${node.raw})$`, regexp.flags.replace(/[^isuv]/g, ''));
    const members = BYTES.filter((byte) => one.test(byte));
    const kept = members.filter((byte) => nul || byte !== '\0' || members.length === 1);
    return kept.join('') || refuse(node, 'it is no byte. Write UTF-8 as its bytes, such as \\xc3\\xa9');
  };
  const isByte = ({ type }: AST.Node): boolean => type.includes('Character');
  const alternatives = (
    { alternatives: all }: AST.Pattern | AST.Group | AST.CapturingGroup,
    nested: boolean,
  ): Grammar =>
    choice(...all.map(({ elements }) => sequence(...elements.map((element) => convert(element, nested)))));

  function convert(node: AST.Element, nested: boolean): Grammar {
    if (isByte(node)) return letters(membersOf(node), 1, 1);
    switch (node.type) {
      case 'Group':
        return alternatives(node, nested);
      case 'CapturingGroup':
        return node.name ? marked(alternatives(node, nested), node.name) : alternatives(node, nested);
      case 'Quantifier': {
        const { element, min: least, max: most } = node;
        // Inside a repetition, long runs would make very long texts, so only short ones are drawn as a whole.
        if (isByte(element) && (!nested || most <= 8)) return letters(membersOf(element), least, most);
        const item = convert(element, nested || most > 1);
        return most === 1 && least === 0
          ? optional(item)
          : repeated(item, { least, most, long: !nested, rarity: nested ? 1.5 : 1.25 });
      }
      default:
        return /^[$^]$/.test(node.raw)
          ? sequence()
          : refuse(node, 'it must say what a text holds, piece by piece');
    }
  }
  return alternatives(parseRegExpLiteral(String(regexp)).pattern, false);
}

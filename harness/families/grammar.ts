// What the families' grammars need beyond what a user's regular expression does.
import { type Grammar, grammarOf } from '../contract/grammar/grammar.js';

/** A word that matches in upper or lower case. It is drawn in lower case. */
export function word(text: string): Grammar {
  return {
    ...grammarOf(text),
    pattern: text.replace(/[a-z]/g, (letter) => `[${letter}${letter.toUpperCase()}]`),
  };
}

/** The grammar as a named group of the pattern. */
export const part = (name: string, grammar: Grammar): Grammar => ({
  ...grammar,
  pattern: `(?<${name}>${grammar.pattern})`,
});

/** The text with one of its first few matches in a simpler form. */
export function* withSimplerMatch(grammar: Grammar, text: string): Generator<string> {
  let left = 8;
  for (const { 0: found, index } of text.matchAll(new RegExp(grammar.pattern, 'g'))) {
    if (found !== '' && left-- === 0) return;
    for (const other of found === '' ? [] : grammar.simpler(found))
      yield text.slice(0, index) + other + text.slice(index + found.length);
  }
}

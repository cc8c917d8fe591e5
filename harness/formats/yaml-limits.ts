import { Lexer } from 'yaml';
import { count } from '../base/text.js';
import { MAX_BUFFER_BYTES } from '../case/limits.js';

export const MAX_FILE_BYTES = 64 << 20;
export const MAX_ALIASES = 10_000;
/** Some 40,000 ordinary cases. The parser needs hundreds of bytes for each token. */
export const MAX_TOKENS = 2_000_000;
const MAX_DEPTH = 64;

/** An escape, or a line break with the indentation after it. Each stands for at most one byte. */
const LONG_SPELLING = /\\(?:x..|u.{4}|U.{8}|.)|\\?\n[ \t]*/g;

/** A string just past the limit is left to the decoder, which can name its buffer. */
function isFarTooLong(token: string): boolean {
  const limit = 2 * MAX_BUFFER_BYTES;
  return token.length > limit && token.replace(LONG_SPELLING, '.').length > limit;
}

/** Finds, without building anything, what would take the parser minutes or all its memory. */
export function firstExcess(text: string): { line: number; message: string } | undefined {
  let [line, tokens, aliases, depth] = [1, 0, 0, 0];
  for (const token of new Lexer().lex(text)) {
    if (token === '[' || token === '{') depth++;
    if (token === ']' || token === '}') depth--;
    if (depth > MAX_DEPTH) return { line, message: `it is nested past the limit of ${MAX_DEPTH} levels.` };
    if (token.startsWith('*') && ++aliases > MAX_ALIASES)
      return { line, message: `it has more aliases than the limit of ${MAX_ALIASES}.` };
    if (++tokens > MAX_TOKENS)
      return { line, message: `it passes the limit of ${count(MAX_TOKENS, 'YAML token')}. Split the file.` };
    if (isFarTooLong(token))
      return { line, message: `this text is larger than a buffer's limit of ${MAX_BUFFER_BYTES >> 20} MiB.` };
    for (let at = token.indexOf('\n'); at >= 0; at = token.indexOf('\n', at + 1)) line++;
  }
  return undefined;
}

import { closest, distance } from 'fastest-levenshtein';

/** Controls, and characters that hide or reorder text. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}\p{Cf}\p{Zl}\p{Zp}\ufffe\uffff]/gu;

export function hex(value: number, digits = 2): string {
  return value.toString(16).padStart(digits, '0');
}

/** Text from outside, made safe to show on one line. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (character) => {
    const code = character.codePointAt(0) ?? 0;
    if (character === '\n') return '\\n';
    return code <= 0xff ? `\\x${hex(code)}` : `\\u{${hex(code)}}`;
  });
}

export function clip(text: string, limit: number): string {
  return text.length <= limit ? text : `${text.slice(0, limit - 3)}...`;
}

/** A number with commas between its thousands. `toLocaleString` would first load its data, which takes longer than a short run. */
export const grouped = (amount: number): string => String(amount).replace(/\B(?=(\d{3})+$)/g, ',');

export function count(amount: number, noun: string, plural = `${noun}s`): string {
  return `${grouped(amount)} ${amount === 1 ? noun : plural}`;
}

/** The first few items, and how many more there are. */
export function listed(items: readonly string[], most = 12): string {
  const more = items.length - most;
  return items.slice(0, most).join(', ') + (more > 0 ? `, and ${grouped(more)} more` : '');
}

/** The candidate of which the word could be a misspelling. Capitals make no difference. */
export function nearest(word: string, candidates: readonly string[]): string | undefined {
  if (candidates.length === 0 || word.length > 64) return undefined;
  const lowered = candidates.map((candidate) => candidate.toLowerCase());
  const best = closest(word.toLowerCase(), lowered);
  const isNear = distance(word.toLowerCase(), best) <= Math.max(2, word.length / 2);
  return isNear ? candidates[lowered.indexOf(best)] : undefined;
}

/** " Did you mean ...?", or nothing when no candidate is near. */
export function suggestion(word: string, candidates: readonly string[]): string {
  const near = nearest(word, candidates);
  return near === undefined ? '' : ` Did you mean ${near}?`;
}

/** One word of a shell command. */
export function shellWord(word: string): string {
  if (/^[\w@%+=:,./-]+$/.test(word)) return word;
  if (printable(word) === word) return `'${word.replaceAll("'", "'\\''")}'`;
  const bytes = [...Buffer.from(word)];
  return `$'${bytes.map((byte) => (/[\w./ -]/.test(String.fromCharCode(byte)) ? String.fromCharCode(byte) : `\\x${hex(byte)}`)).join('')}'`;
}

/** A path as one word of a shell command, which no program takes for a flag. */
export function shellPath(path: string): string {
  return shellWord(path.startsWith('-') ? `./${path}` : path);
}

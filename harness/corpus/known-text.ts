// Writing a known list. It is a file that people edit, so their comments, layout and encoding stay.
import { existsSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { Lexer } from 'yaml';
import { orUndefined } from '../base/errors.js';
import { prepareFolder, writeAtomically } from '../base/files.js';
import { decode, encodeLike } from '../formats/encoding.js';
import { YamlFile } from '../formats/yaml-file.js';
import { toYaml } from '../formats/yaml-text.js';
import { type Contents, contentsOf } from './known.js';

type Records = Pick<Contents, 'passed' | 'ports'>;

const HEADING = '# Divergences that are accepted, and do not fail a run.';
const HEADINGS = {
  passed: '# Which fixed cases passed. libcdiff accept renews this.',
  ports: '# Which functions each port had. libcdiff accept renews this.',
};

/** The part of the file that only `libcdiff accept` writes. It follows the entries. */
export function recordsText(records: Records): string {
  const sectionOf = (key: keyof Records): string => {
    const sorted = [...records[key]].sort(([a], [b]) => (a < b ? -1 : 1));
    return sorted.length > 0 ? `${HEADINGS[key]}\n${toYaml({ [key]: Object.fromEntries(sorted) })}` : '';
  };
  return sectionOf('passed') + sectionOf('ports');
}

const commentsIn = (text: string): string[] =>
  [...new Lexer().lex(text)].filter(
    (token) => token.startsWith('#') && !Object.values(HEADINGS).includes(token),
  );

/** The text with entries after its own. Undefined when its layout does not allow that. */
function appended(
  path: string,
  given: string,
  added: Contents['known'],
  total: number,
  records: string,
): string | undefined {
  const text = Object.values(HEADINGS)
    .reduce((rest, heading) => rest.replace(`${heading}\n`, ''), given)
    .replace(/^(passed|ports):.*\n?( .*\n?)*/gm, (ours) =>
      commentsIn(ours)
        .map((line) => `${line}\n`)
        .join(''),
    );
  const indent = /^( *)- /m.exec(text)?.[1] ?? '  ';
  const more = added.length > 0 ? toYaml(added).replace(/^(?=.)/gm, indent) : '';
  const joined = `${text.replace(/^known: *\[\]/m, 'known:').trimEnd()}\n${more}${records}`;
  return orUndefined(() => contentsOf(new YamlFile(path, joined)).known.length) === total
    ? joined
    : undefined;
}

/** `known` is all the entries, of which the last `added` are not in the file yet. */
export function writeKnown(
  path: string,
  { known, ...records }: Omit<Contents, 'functions'>,
  added: number,
): void {
  const bytes = existsSync(path) ? readFileSync(path) : Buffer.from(`${HEADING}\nversion: 1\nknown:\n`);
  const [, mark, given] = /^(\ufeff?)(.*)$/s.exec(decode(bytes)) as string[];
  const [text, tail] = [given.replace(/\r+\n?/g, '\n'), recordsText(records)];
  // A list in another layout, such as JSON, is written anew, with its comments at the top.
  const written =
    appended(path, text, known.slice(known.length - added), known.length, tail) ??
    [...commentsIn(text), toYaml({ version: 1, known }) + tail].join('\n');
  prepareFolder(dirname(path));
  writeAtomically(
    path,
    encodeLike(bytes, mark + written.replaceAll('\n', given.includes('\r\n') ? '\r\n' : '\n')),
  );
}

// Finds functions in what the preprocessor makes of a C source.

export interface Definition {
  readonly file: string;
  readonly line: number;
  /** It is `static` or `inline`, so the object file may have no symbol for it. */
  readonly hidden: boolean;
}

export interface Preprocessed {
  /** The files that went into it. */
  readonly files: string[];
  readonly definitions: Map<string, Definition>;
}

const TOKEN =
  /^# *(?:line )?(\d+) "((?:\\.|[^"\\\n])*)".*\n|^#.*|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|\w+|[(){};=\n]/gm;

function unescaped(name: string): string {
  const bytes = name.replace(/\\([0-7]{3}|.)/g, (_, own: string) =>
    own.length > 1 ? String.fromCharCode(parseInt(own, 8)) : own,
  );
  return Buffer.from(bytes, 'latin1').toString();
}

/** `text` has one character for each byte. A definition is a declaration outside all braces that runs into one. */
export function readPreprocessed(text: string, names: readonly string[]): Preprocessed {
  const files = new Set<string>();
  const definitions = new Map<string, Definition>();
  const hiddenBefore = new Set<string>();
  let [file, line, braces, parentheses] = ['', 1, 0, 0];
  let named: { name: string; file: string; line: number } | undefined;
  let hidden = false;
  for (const { 0: token, 1: number, 2: marked, index } of text.matchAll(TOKEN)) {
    if (number !== undefined) {
      [file, line] = [unescaped(marked), Number(number)];
      files.add(file);
    } else if (token === '\n') line++;
    else if (token === '}') braces--;
    else if (braces > 0) braces += Number(token === '{');
    else if (token === '(' || token === ')') parentheses += token === '(' ? 1 : -1;
    else if (token === '{' || token === ';' || token === '=') {
      if (named && hidden) hiddenBefore.add(named.name);
      if (named && token === '{') {
        const { name, ...place } = named;
        definitions.set(name, { ...place, hidden: hiddenBefore.has(name) });
      }
      [named, hidden] = [undefined, false];
      braces += Number(token === '{');
    } else if (parentheses === 0 && /^(static|(__)?inline(__)?)$/.test(token)) hidden = true;
    else if (
      names.includes(token) &&
      /^\s*\)?\s*\(/.test(text.slice(index + token.length, index + token.length + 80))
    )
      named ??= { name: token, file, line };
  }
  return { files: [...files], definitions };
}

export const shimmedSymbol = (name: string): string => `libcdiff_shim_${name}`;

/** C that takes in a source, and gives these of its functions symbols. */
export function shimFor(source: string, names: readonly string[]): string {
  const aliases = names.map(
    (name) =>
      `extern __typeof__(${name}) ${name}, ${shimmedSymbol(name)} __attribute__((alias("${name}"), visibility("default")));\n`,
  );
  const name = source.includes('"') ? `<${source}>` : `"${source}"`;
  return `#include ${name}\n#pragma GCC diagnostic ignored "-Wredundant-decls"\n${aliases.join('')}`;
}

import { readFileSync, statSync } from 'node:fs';
import {
  type Alias,
  type Document,
  isAlias,
  isMap,
  isNode,
  isPair,
  isScalar,
  isSeq,
  LineCounter,
  type Node,
  parseDocument,
  type Scalar,
  visit,
} from 'yaml';
import type { z } from 'zod';
import { messageOf, UsageError } from '../base/errors.js';
import { onFile } from '../base/files.js';
import { clip, printable, suggestion } from '../base/text.js';
import { decode } from './encoding.js';
import { firstExcess, MAX_ALIASES, MAX_FILE_BYTES } from './yaml-limits.js';

const FORMAT_VERSION = 1;

export type Path = readonly PropertyKey[];

function decodeText(bytes: Buffer): string {
  return decode(bytes)
    .replace(/^\ufeff+/, '')
    .replace(/\r+\n?/g, (ends) => (ends.endsWith('\n') ? '\n' : '\n'.repeat(ends.length)));
}

function readText(path: string): string {
  const stats = statSync(path);
  if (!stats.isFile()) throw new Error('it is not a file');
  if (stats.size > MAX_FILE_BYTES)
    throw new Error(`it is larger than the limit of ${MAX_FILE_BYTES >> 20} MiB`);
  return decodeText(readFileSync(path));
}

/** Names the mistakes that come of copying text from a web page, which the parser's own message would not. */
function pastedCause(rest: string): string | undefined {
  if (rest.startsWith('```')) return 'remove the lines with ``` around it';
  return /^.*:[^\S\0-\x7f]/.test(rest)
    ? 'a colon is followed by a special space; type an ordinary one'
    : undefined;
}

const TYPE_NAMES: Readonly<Record<string, string>> = {
  object: 'a mapping',
  record: 'a mapping',
  array: 'a list',
  string: 'a string (put it in double quotes)',
  bigint: 'an integer',
  number: 'a number',
  boolean: 'true or false',
};

/** Our words for a value of the wrong type. zod asks for them only where a schema has no message of its own. */
const wrongType: z.core.$ZodErrorMap = (issue) =>
  issue.code === 'invalid_type' ? `must be ${TYPE_NAMES[issue.expected] ?? issue.expected}` : undefined;

/** To YAML, `-0` is an integer, and so has no sign. Whoever writes it as an argument or a result means the double. */
const isMinusZero = (node: unknown): node is Scalar =>
  isScalar(node) && node.value === 0n && node.source?.startsWith('-') === true;

const holdsValues = (node: unknown): boolean =>
  isPair(node) &&
  isScalar(node.key) &&
  ['args', 'calls', 'return', 'returns'].includes(String(node.key.value));

/** A YAML or JSON file, which knows the line of everything in it. */
export class YamlFile {
  readonly data: unknown;
  private readonly text: string;
  private readonly lines = new LineCounter();
  private readonly document: Document;
  private readonly targets = new Map<Alias, Node | undefined>();

  /** With `text`, the path is only a name for errors. */
  constructor(
    readonly path: string,
    text?: string,
  ) {
    this.text =
      text === undefined ? onFile('read', path, () => readText(path)) : decodeText(Buffer.from(text));
    const excess = firstExcess(this.text);
    if (excess) throw new UsageError(`${printable(path)}:${excess.line}: ${excess.message}`);
    this.document = parseDocument(this.text, {
      intAsBigInt: true,
      merge: true,
      uniqueKeys: false,
      lineCounter: this.lines,
      prettyErrors: false,
      logLevel: 'error',
    });
    const problem =
      this.document.errors.at(0) ?? this.document.warnings.find(({ code }) => code === 'TAG_RESOLVE_FAILED');
    if (problem) {
      const cause =
        problem.code === 'MULTIPLE_DOCS'
          ? 'a file holds one document; remove the "---" and join the two'
          : (pastedCause(this.text.slice(problem.pos[0])) ?? problem.message);
      throw this.errorAt(problem.pos[0], `this is not valid YAML: ${clip(cause, 200)}.`);
    }
    this.index();
    try {
      this.data = this.document.toJS({ maxAliasCount: MAX_ALIASES });
    } catch (error) {
      const cause = messageOf(error).startsWith('Excessive')
        ? `its aliases expand past the limit of ${MAX_ALIASES}`
        : clip(messageOf(error), 200);
      throw this.errorAt(this.text.search(/[\s[,]\*\w/) + 1, `${cause}.`);
    }
  }

  has(key: string): boolean {
    return typeof this.data === 'object' && this.data !== null && key in this.data;
  }

  /** The file's name, and the line of a value in it. */
  place(path: Path): string {
    return `${printable(this.path)}:${this.lines.linePos(this.find(path).offset).line}`;
  }

  error(path: Path, message: string): UsageError {
    return new UsageError(`${this.place(path)}: ${printable(message)}`);
  }

  /** A scalar as it was typed. */
  source(path: Path): string {
    const { node } = this.find(path);
    return isScalar(node) && node.range ? this.text.slice(node.range[0], node.range[1]) : '';
  }

  /** Checks the version and then the shape. `what` the file should be goes into the errors. */
  parse<Schema extends z.ZodType>(
    schema: Schema,
    what: string,
    knownKeys: readonly string[] = [],
  ): z.output<Schema> {
    if (this.data === null) throw this.error([], `the file is empty, but should be ${what}.`);
    if (!this.has('version'))
      throw this.error([], `this is not ${what}: it needs a mapping with "version: ${FORMAT_VERSION}".`);
    const { version } = this.data as { version: unknown };
    if (typeof version !== 'object' && Number(version) > FORMAT_VERSION) {
      throw this.error(
        ['version'],
        `the format version ${String(version)} is newer than ${FORMAT_VERSION}, which this libcdiff reads. Upgrade libcdiff.`,
      );
    }
    const result = schema.safeParse(this.data, { reportInput: true, error: wrongType });
    if (result.success) return result.data;
    const { issues } = result.error;
    const issue = issues.find(({ code }) => code === 'unrecognized_keys') ?? issues[0];
    const { code, path, message } = issue;
    if (code === 'unrecognized_keys') {
      const [key] = issue.keys;
      const hint = knownKeys.includes(key) ? ' It belongs at another level.' : suggestion(key, knownKeys);
      throw this.error([...path, key], `unknown key "${clip(key, 60)}".${hint}`);
    }
    if (code === 'invalid_key')
      throw this.error(path, `the name "${clip(String(path.at(-1)), 60)}" ${issue.issues[0].message}.`);
    const key = path.findLast((part) => typeof part === 'string') ?? 'the file';
    const subject = typeof path.at(-1) === 'number' ? `each item of "${key}"` : `"${key}"`;
    if (issue.input === undefined) throw this.error(path, `${subject} is missing.`);
    throw this.error(path, `${subject}${message.startsWith('must') ? '' : ':'} ${message}.`);
  }

  /** Refuses repeated keys and resolves aliases, over which the library takes quadratic time, and keeps the sign of `-0`. */
  private index(): void {
    const anchors = new Map<string, Node>();
    visit(this.document, {
      Node: (_, node, ancestors) => {
        if (isMinusZero(node) && ancestors.some(holdsValues)) node.value = -0;
        if (isAlias(node)) this.targets.set(node, anchors.get(node.source));
        else if (node.anchor) anchors.set(node.anchor, node);
        const seen = new Set<unknown>();
        for (const { key } of isMap(node) ? node.items : []) {
          if (!isScalar(key)) continue;
          const at = key.range?.[0] ?? 0;
          if (seen.has(key.value))
            throw this.errorAt(at, `the key "${clip(String(key.value), 60)}" is given twice.`);
          seen.add(key.value);
        }
      },
    });
  }

  private errorAt(offset: number, message: string): UsageError {
    return new UsageError(
      `${printable(this.path)}:${Math.max(1, this.lines.linePos(offset).line)}: ${printable(message)}`,
    );
  }

  /** As far along the path as the document goes. */
  private find(path: Path): { node: unknown; offset: number } {
    let node: unknown = this.document.contents;
    let offset = isNode(node) ? (node.range?.[0] ?? 0) : 0;
    for (const key of path) {
      const pair = isMap(node)
        ? node.items.find((item) => isScalar(item.key) && String(item.key.value) === key)
        : undefined;
      const next = pair?.value ?? (isSeq(node) ? node.items[key as number] : undefined);
      if (!isNode(next)) return { node: undefined, offset };
      offset = ((pair?.key as Node | undefined) ?? next).range?.[0] ?? offset;
      node = isAlias(next) ? this.targets.get(next) : next;
    }
    return { node, offset };
  }
}

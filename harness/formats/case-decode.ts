import { toBytes } from '../base/bytes.js';
import { UsageError } from '../base/errors.js';
import { clip, count, hex, printable, suggestion } from '../base/text.js';
import {
  type Arg,
  CALLBACKS,
  type Case,
  type CaseBuffer,
  isObject,
  type Pointer,
  type Slot,
  totalBytes,
} from '../case/case.js';
import { CONDITION_NAMES, withCondition } from '../case/conditions.js';
import { errnoNumber } from '../case/errno.js';
import { MAX_BLOCKS, MAX_BUFFER_BYTES, MAX_CASE_BYTES, SIZE_MAX } from '../case/limits.js';
import type { Expectation, State, Value } from '../case/outcome.js';
import type { CaseDocument, ExpectDocument, ValueDocument } from './case-schema.js';
import { entriesIn, SECTION_KEYS } from './case-sections.js';
import type { Path, YamlFile } from './yaml-file.js';

/** Where a document came from: for errors, and to see how its bytes were typed. */
export type DocumentSource = Pick<YamlFile, 'error' | 'source'>;

const NO_SOURCE: DocumentSource = {
  error: (_, message) => new UsageError(printable(message)),
  source: () => '',
};

function ambiguity(character: string): string {
  const code = character.codePointAt(0) ?? 0;
  const utf8 = [...Buffer.from(character)].map((byte) => `\\x${hex(byte)}`).join('');
  const single = code <= 0xff ? `\\x${hex(code)} for one byte, or ` : '';
  const problem = code <= 0xff ? 'which could be one byte or UTF-8' : 'which is not one byte';
  return `has the character "${character}", ${problem}. Inside double quotes, write ${single}${utf8} for UTF-8 (in JSON, \\u00 for \\x).`;
}

/** C and JavaScript have words for these values, which YAML takes for names. */
function spellingHint(text: string): string | undefined {
  const [, sign, word] = /^([-+]?)(nan|inf|infinity)$/.exec(text.toLowerCase()) ?? [];
  return word && `Write the number as ${word === 'nan' ? '.nan' : `${sign}.inf`}, without quotes.`;
}

/** Turns one case's document into a case, checking all that does not depend on its function. */
export class CaseDecoder {
  readonly subject: Case;
  private readonly placement = new Map(Object.entries(this.document.placement ?? {}));
  private readonly buffers = this.readBuffers();
  private readonly resultNames = Object.keys(this.document.results ?? {});
  private readonly slotNames = [
    ...Object.keys(this.document.pointers ?? {}),
    ...entriesIn(this.document).map(({ name }) => name),
    ...this.resultNames,
  ];

  constructor(
    private readonly document: CaseDocument,
    private readonly file: DocumentSource = NO_SOURCE,
    private readonly root: Path = [],
  ) {
    const names = [...this.buffers.map(({ name }) => name), ...this.slotNames];
    const twice = names.find((name, i) => names.indexOf(name) !== i);
    if (twice) throw this.error([], `the name "${twice}" is used twice.`);
    if (names.length > MAX_BLOCKS)
      throw this.error([], `a case may have at most ${MAX_BLOCKS} buffers, pointers and resources.`);
    this.subject = {
      function: document.function,
      buffers: this.buffers,
      slots: this.readSlots(),
      ...this.readCalls(),
      ...this.readConditions(),
      ...(document.zone && document.zone !== 'UTC' && { zone: document.zone }),
    };
    if (totalBytes(this.subject) > MAX_CASE_BYTES)
      throw this.error(
        ['buffers'],
        `the buffers of a case are limited to ${MAX_CASE_BYTES >> 20} MiB in all.`,
      );
  }

  get expectation(): Expectation | undefined {
    return this.document.expect ? this.readExpectation(this.document.expect) : undefined;
  }

  private error(path: Path, message: string): UsageError {
    return this.file.error([...this.root, ...path], message);
  }

  private bytes(text: string, path: Path): Uint8Array {
    const label = `buffer "${String(path.at(-1))}"`;
    if (text.length > MAX_BUFFER_BYTES)
      throw this.error(path, `${label} is larger than the limit of ${MAX_BUFFER_BYTES >> 20} MiB.`);
    if (/[^\0-\x7f]/.test(text)) {
      const character =
        /[^\0-\x7f]/u.exec(this.file.source([...this.root, ...path])) ?? /[^\0-\xff]/u.exec(text);
      if (character) throw this.error(path, `${label} ${ambiguity(character[0])}`);
    }
    return toBytes(text);
  }

  private readBuffers(): CaseBuffer[] {
    const { placement, document } = this;
    for (const [name, own] of placement) {
      const [what, known] =
        own.in === undefined ? ['buffer', document.buffers] : ['pointer', document.pointers];
      if (!Object.hasOwn(known ?? {}, name))
        throw this.error(['placement', name], `there is no ${what} "${name}" to place.`);
    }
    if ([...placement.values()].filter(({ atEnd }) => atEnd).length > 1)
      throw this.error(['placement'], 'only one buffer can be at the end of memory.');
    return Object.entries(document.buffers ?? {}).map(([name, text]) => {
      const { align = 0, atEnd = false } = placement.get(name) ?? {};
      return { name, bytes: this.bytes(text, ['buffers', name]), align: atEnd ? 0 : align, atEnd };
    });
  }

  private sizeOf(name: string): number {
    return this.buffers.find((buffer) => buffer.name === name)?.bytes.length ?? 0;
  }

  private pointer(text: string, path: Path, slotNames: readonly string[] = []): Pointer {
    const [, name, offset = '0'] = /^\s*([A-Za-z_]\w*)\s*(?:\+\s*(\d+|0x[\da-f]+)\s*)?$/i.exec(text) ?? [];
    const known = [...this.buffers.map((buffer) => buffer.name), ...slotNames];
    const spelling = known.includes(name) ? undefined : spellingHint(text);
    if (spelling) throw this.error(path, `there is no buffer "${text}". ${spelling}`);
    if (name === undefined) {
      const hint = /^\s*[-+]?[\d.]/.test(text)
        ? 'Write a number without quotes or separators.'
        : 'Put text under "buffers", and use its name.';
      throw this.error(path, `"${clip(text, 60)}" is not a name or name+offset. ${hint}`);
    }
    if (!known.includes(name))
      throw this.error(path, `there is no buffer "${name}".${suggestion(name, known)}`);
    const size = this.sizeOf(name);
    if (Number(offset) > size)
      throw this.error(path, `${text} points outside "${name}", which has ${count(size, 'byte')}.`);
    return { name, offset: Number(offset) };
  }

  private value(value: ValueDocument | undefined, path: Path, slotNames = this.resultNames): Value {
    if (typeof value === 'string')
      return value === 'SIZE_MAX' ? SIZE_MAX : this.pointer(value, path, slotNames);
    return isObject(value) ? { allocated: this.bytes(value.allocated, [...path, 'allocated']) } : value;
  }

  private structOf(name: string): Pick<Slot, 'struct'> {
    const text = this.placement.get(name)?.in;
    if (text === undefined) return {};
    const path = ['placement', name, 'in'];
    const struct = this.pointer(text, path);
    if (struct.offset + 4 <= this.sizeOf(struct.name)) return { struct };
    throw this.error(path, `${text} leaves no room for a pointer of 4 bytes.`);
  }

  private readSlots(): Slot[] {
    const { pointers, results } = this.document;
    return [
      ...Object.entries(pointers ?? {}).map(([name, given]): Slot => {
        const [path, struct] = [['pointers', name], this.structOf(name)];
        const value = typeof given === 'string' ? this.pointer(given, path) : this.value(given, path);
        return { name, kind: 'pointer', ...struct, value: value as Slot['value'] };
      }),
      ...entriesIn<string>(this.document).map(({ name, value, type, given }) => ({
        name,
        kind: type,
        value: this.pointer(value, [given.key, name]),
      })),
      ...Object.entries(results ?? {}).map(([name, { call, type }]) => ({
        name,
        kind: type,
        value: null,
        madeBy: call - 1,
      })),
    ];
  }

  private readConditions(): Pick<Case, 'conditions'> {
    const { errno, ...rest } = this.document.stress ?? {};
    const values = { ...rest, errno: this.errno(errno, ['stress', 'errno']) };
    return CONDITION_NAMES.reduce((own, name) => withCondition(own, name, Number(values[name] ?? 0)), {});
  }

  private errno(given: string | number | undefined, path: Path): number {
    const errno = typeof given === 'string' ? errnoNumber(given) : (given ?? 0);
    if (errno !== undefined && (errno | 0) === errno) return errno;
    throw this.error(path, `"${given}" is not the name of an errno value, as ERANGE is.`);
  }

  private readCalls(): Pick<Case, 'calls' | 'functions'> {
    const { args, calls, function: own } = this.document;
    const given = args ? [args] : calls;
    if (!given || (args && calls)) throw this.error([], 'a case needs either "args" or "calls".');
    const all = given.map((call, i) => {
      const entries = Array.isArray(call) ? [[own, call] as const] : Object.entries(call);
      if (entries.length !== 1)
        throw this.error(['calls', i], 'a call of another function is { name: [arguments] }, with one name.');
      return entries[0];
    });
    const functions = all.map(([name]) => name);
    const lists = all.map(([, list], call): Arg[] =>
      list.map((arg, i) => {
        if (
          typeof arg === 'string' &&
          CALLBACKS.includes(arg) &&
          !this.buffers.some(({ name }) => name === arg)
        )
          return { callback: arg };
        return this.value(arg, args ? ['args', i] : ['calls', call, i], this.slotNames) as Arg;
      }),
    );
    return { calls: lists, ...(functions.some((name) => name !== own) && { functions }) };
  }

  private perCall(key: string, values: readonly ValueDocument[] | undefined): Value[] {
    const calls = this.subject.calls.length;
    if (values && values.length !== calls) {
      throw this.error(
        ['expect', key],
        `"${key}" has ${count(values.length, 'value')}, but the case makes ${count(calls, 'call')}.`,
      );
    }
    return (values ?? []).map((value, i) =>
      this.value(value, key === 'return' ? ['expect', key] : ['expect', key, i]),
    );
  }

  private expectedBuffers(given: ReadonlyMap<string, string>): Uint8Array[] {
    return this.buffers.map(({ name, bytes }) => {
      const text = given.get(name);
      const path = ['expect', 'buffers', name];
      if (text !== undefined && text.length !== bytes.length) {
        throw this.error(
          path,
          `buffer "${name}" has ${count(bytes.length, 'byte')}, but ${text.length} are expected of it. Give it whole.`,
        );
      }
      return text === undefined ? bytes : this.bytes(text, path);
    });
  }

  private readExpectation(expect: ExpectDocument): Expectation {
    for (const key of ['buffers', 'pointers', ...SECTION_KEYS]) {
      const [expected, own] = [expect, this.document].map((part) =>
        Object.keys(Reflect.get(part, key) ?? {}),
      );
      const unknown = expected.find((name) => !own.includes(name));
      if (unknown) throw this.error(['expect', key, unknown], `"${unknown}" is not among the case's ${key}.`);
    }
    if (expect.return !== undefined && expect.returns)
      throw this.error(['expect'], '"expect" takes "return" or "returns", and not both.');
    const errno = this.errno(expect.errno, ['expect', 'errno']);
    const pointers = new Map(Object.entries(expect.pointers ?? {}));
    const states = new Map(
      entriesIn<State['state']>(expect).map(({ name, value }) => [name, { state: value }]),
    );
    return {
      returns:
        expect.return === undefined
          ? this.perCall('returns', expect.returns)
          : this.perCall('return', [expect.return]),
      stored: this.perCall('stored', expect.stored).map((value) => value ?? undefined),
      buffers: this.expectedBuffers(new Map(Object.entries(expect.buffers ?? {}))),
      slots: this.subject.slots.map(
        ({ name }) => states.get(name) ?? this.value(pointers.get(name), ['expect', 'pointers', name]),
      ),
      errno,
    };
  }
}

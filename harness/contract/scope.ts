import { type Block, BlockKind, type Frame, Kind } from '../case/frame.js';
import { COMPARATORS } from '../case/comparators.js';
import { flagsFor, isFloat } from './printf/format.js';
import type { ScopePart } from './spec.js';
import { addString } from './text-args.js';

/** Every text of up to `longest` letters, shortest first. */
export function allTexts(letters: readonly string[] | string, longest: number): string[] {
  const texts = [''];
  for (let length = 1, from = 0; length <= longest; length++) {
    const shorter = texts.slice(from);
    from = texts.length;
    for (const text of shorter) for (const letter of letters) texts.push(text + letter);
  }
  return texts;
}

export function upTo(last: number, first = 0): number[] {
  return Array.from({ length: last - first + 1 }, (_, i) => first + i);
}

/** Every combination of one choice from each list. The first list changes the slowest. */
export function product<const Choices extends readonly unknown[]>(
  description: string,
  lists: { readonly [At in keyof Choices]: readonly Choices[At][] },
  write: (frame: Frame, choices: Choices) => void,
): ScopePart {
  const choices = lists.map(() => undefined as unknown);
  return {
    description,
    size: lists.reduce((size, list) => size * list.length, 1),
    write(frame, index) {
      for (let at = lists.length - 1, rest = index; at >= 0; rest = Math.floor(rest / lists[at--].length))
        choices[at] = lists[at][rest % lists[at].length];
      frame.clear();
      write(frame, choices as unknown as Choices);
    },
  };
}

type ScopeArg = Block | number | null | { readonly kind: Kind; readonly value: number };

/** A plain number is an `int`. */
function addCall(frame: Frame, ...args: ScopeArg[]): void {
  const call = frame.addCall();
  for (const arg of args) {
    if (arg === null || typeof arg === 'number')
      call.add().set(arg === null ? Kind.Null : Kind.Int, arg ?? 0);
    else if ('value' in arg) call.add().set(arg.kind, arg.value);
    else call.add().point(arg);
  }
}

const sizeArg = (value: number): ScopeArg => ({ kind: Kind.Size, value });

function addBytes(frame: Frame, name: string, text: string): Block {
  const block = frame.addBlock(name);
  block.pushText(text);
  return block;
}

function addHandle(frame: Frame, name: string, kind: BlockKind, target?: Block): Block {
  const block = frame.addBlock(name, kind);
  block.target = target;
  return block;
}

export function numberScope(kind: 'integer' | 'float', withEnd: boolean): ScopePart[] {
  const letters = kind === 'integer' ? ' -0x18a' : ' -0x1.ep+';
  const bases = kind === 'integer' && withEnd ? [10, 0, 16] : [undefined];
  const description = `every text of up to 4 bytes from "${letters}"${bases.length > 1 ? ', in bases 0, 10 and 16' : ''}`;
  return [
    product(description, [allTexts(letters, 4), bases], (frame, [text, base]) => {
      const s = addString(frame, 's', text);
      addCall(
        frame,
        s,
        ...(withEnd ? [addHandle(frame, 'end', BlockKind.Slot)] : []),
        ...(base === undefined ? [] : [base]),
      );
    }),
  ];
}

export function printScope(sink: 'bounded' | 'unbounded' | 'allocated'): ScopePart[] {
  const fields = [...'duxocsfega'].flatMap((conversion) => {
    const flagSets = [...flagsFor(conversion)].reduce(
      (sets, flag) => [...sets, ...sets.map((set) => set + flag)],
      [''],
    );
    const precisions = conversion === 'c' ? [''] : ['', '.0', '.2'];
    const values = isFloat(conversion)
      ? [0, 1, -1.5, 0.5, 100]
      : conversion === 's'
        ? ['', 'abc']
        : [0, 10, -1];
    return flagSets.flatMap((flags) =>
      ['', '5'].flatMap((width) =>
        precisions.flatMap((precision) =>
          values.map((value) => ({
            format: `%${flags}${width}${precision}${conversion}`,
            conversion,
            value,
          })),
        ),
      ),
    );
  });
  return [
    product(
      'every set of flags on each of d u x o c s f e g a, with and without a width and a precision, on a few values',
      [fields],
      (frame, [field]) => {
        const dst = sink === 'allocated' ? undefined : frame.addBlock('dst');
        const format = addString(frame, 'format', field.format);
        const { value, conversion } = field;
        const arg =
          typeof value === 'string'
            ? addString(frame, 's', value)
            : { kind: isFloat(conversion) ? Kind.Double : Kind.Int, value };
        addCall(
          frame,
          dst ?? addHandle(frame, 'out', BlockKind.Slot),
          ...(sink === 'bounded' ? [sizeArg(24)] : []),
          format,
          arg,
        );
      },
    ),
  ];
}

export function scanScope(): ScopePart[] {
  const formats = ['d', 'i', 'x', 'f', 's', 'c', '[^1]'].flatMap((conversion) => [
    `%${conversion}`,
    `%${conversion}%n`,
    `%2${conversion}%n`,
  ]);
  return [
    product(
      'every input of up to 3 bytes from " -0x1.e", for each of d i x f s c [ alone, with %n and with a width',
      [allTexts(' -0x1.e', 3), formats],
      (frame, [text, format]) =>
        addCall(
          frame,
          addString(frame, 's', text),
          addString(frame, 'format', format),
          frame.addBlock('out1'),
          frame.addBlock('out2'),
        ),
    ),
  ];
}

export function tokenScope(style: 'strtok' | 'strtok_r' | 'strsep'): ScopePart[] {
  const delimiters = ['', ',', ',;'];
  return [
    product(
      'every string of up to 5 bytes from "a,;", in 4 calls with every pair of delimiter sets',
      [allTexts('a,;', 5), delimiters, delimiters],
      (frame, [text, first, later]) => {
        const [s, ...sets] = [
          addString(frame, 's', text),
          addString(frame, 'delim', first),
          addString(frame, 'delim2', later),
        ];
        const slot =
          style === 'strtok'
            ? []
            : [
                style === 'strsep'
                  ? addHandle(frame, 'cursor', BlockKind.Slot, s)
                  : addHandle(frame, 'save', BlockKind.Slot),
              ];
        for (const call of upTo(3)) {
          if (style === 'strsep') addCall(frame, ...slot, sets[Math.min(call, 1)]);
          else addCall(frame, call === 0 ? s : null, sets[Math.min(call, 1)], ...slot);
        }
      },
    ),
  ];
}

export function streamScope(reader: 'chars' | 'line' | 'items' | 'getline' | 'getdelim'): ScopePart[] {
  const amounts = reader === 'chars' ? [0] : upTo(4);
  const description = `every stream of up to 4 bytes from a, newline, NUL and 0xff${reader === 'chars' ? '' : ', with every size up to 4'}`;
  return [
    product(description, [allTexts('a\n\0\xff', 4), amounts], (frame, [contents, amount]) => {
      const text = addBytes(frame, 'text', contents);
      const names =
        reader === 'chars' ? [] : reader.startsWith('get') ? ['capacity'] : ['dst', 'dst2', 'dst3'];
      const buffers = names.map((name) =>
        addBytes(frame, name, name === 'capacity' ? String.fromCharCode(amount).padEnd(8, '\0') : ''),
      );
      const line = reader.startsWith('get') ? addHandle(frame, 'line', BlockKind.Slot) : null;
      if (line) line.capacity = amount;
      const file = addHandle(frame, 'file', BlockKind.Stream, text);
      for (const call of upTo(reader === 'chars' ? contents.length : 2)) {
        if (reader === 'chars') addCall(frame, file);
        else if (reader === 'line') addCall(frame, buffers[call], amount + 1, file);
        else if (reader === 'items')
          addCall(frame, buffers[call], sizeArg(1 + (call & 1)), sizeArg(amount), file);
        else addCall(frame, line, buffers[0], ...(reader === 'getdelim' ? [0] : []), file);
      }
    }),
  ];
}

export function sortScope(searching: boolean): ScopePart[] {
  const arrays = allTexts('abcd', 5).filter((text) => !searching || text === [...text].sort().join(''));
  const description = `every ${searching ? 'sorted ' : ''}array of up to 5 elements with 4 keys${searching ? ', searched for each key' : ''}`;
  return [
    product(
      description,
      [arrays, searching ? [...'`abcde'] : [''], [1, 2]],
      (frame, [keys, wanted, each]) => {
        const key = searching ? [addBytes(frame, 'key', wanted)] : [];
        const base = addBytes(
          frame,
          'base',
          each === 1 ? keys : keys.replace(/./g, (letter, at: number) => letter + at),
        );
        addCall(frame, ...key, base, sizeArg(keys.length), sizeArg(each), {
          kind: Kind.Callback,
          value: COMPARATORS.findIndex(({ width }) => width === 1),
        });
      },
    ),
  ];
}

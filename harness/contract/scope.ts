import { type Block, BlockKind, type Frame, Kind } from '../case/frame.js';
import type { ScopePart } from './spec.js';

export const MAX_SCOPE_CASES = 10_000;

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
export function addCall(frame: Frame, ...args: ScopeArg[]): void {
  const call = frame.addCall();
  for (const arg of args) {
    if (arg === null || typeof arg === 'number')
      call.add().set(arg === null ? Kind.Null : Kind.Int, arg ?? 0);
    else if ('value' in arg) call.add().set(arg.kind, arg.value);
    else call.add().point(arg);
  }
}

export const sizeArg = (value: number): ScopeArg => ({ kind: Kind.Size, value });

export function addBytes(frame: Frame, name: string, text: string): Block {
  const block = frame.addBlock(name);
  block.pushText(text);
  return block;
}

export function addHandle(frame: Frame, name: string, kind: BlockKind, target?: Block): Block {
  const block = frame.addBlock(name, kind);
  block.target = target;
  return block;
}

import { gather } from '../base/groups.js';
import { cached } from '../base/lazy.js';
import type { Frame } from '../case/frame.js';
import type { ScopePart } from './spec.js';

export const MAX_SCOPE_CASES = 10_000;

/** Many functions ask for the same. */
const listed = new Map<string, readonly string[]>();

/** Every text of up to `longest` letters, shortest first. */
export function allTexts(letters: readonly string[] | string, longest: number): readonly string[] {
  return cached(listed, JSON.stringify([letters, longest]), () => {
    const [shorter, each] = [longest > 0 ? allTexts(letters, longest - 1) : [], [...letters]];
    return ['', ...gather(shorter, (text) => each.map((letter) => text + letter))];
  });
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

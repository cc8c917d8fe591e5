import { firstDifference, toText } from '../base/bytes.js';
import { isAllocated, UNTOUCHED, withArg, type Case } from '../case/case.js';
import type { Outcome } from '../case/outcome.js';
import type { Verdict } from '../compare/judge.js';
import type { Contract } from '../contract/contract.js';

/** Whether a size cuts the expected result short. */
export function isCutShort({ rules: { sizeAt } }: Contract, { subject, expected }: Verdict): boolean {
  return sizeAt !== undefined && Number(expected.returns[0]) >= Number(subject.calls[0][sizeAt]);
}

/** The case with a size that shows both results whole, unless it has one already. */
export function withRoom(
  { rules: { sizeAt } }: Contract,
  { subject, expected, actual }: Verdict,
): Case | undefined {
  const lengths = [expected.returns[0], actual.returns[0]]
    .filter((length) => typeof length === 'bigint')
    .map(Number);
  const needed = Math.min(Math.max(...lengths), lengths[0] + 256) + 1;
  if (sizeAt === undefined || subject.calls.length > 1 || !(needed > Number(subject.calls[0][sizeAt])))
    return undefined;
  const sized = withArg(subject, 0, sizeAt, BigInt(needed));
  const given = subject.calls[0][0] === null ? withArg(sized, 0, 0, { name: 'dst', offset: 0 }) : sized;
  const others = subject.buffers.filter(({ name }) => name !== 'dst');
  const dst = { name: 'dst', bytes: new Uint8Array(needed).fill(UNTOUCHED), align: 0, atEnd: false };
  return { ...given, buffers: [dst, ...others] };
}

function resultTexts(expected: Outcome, actual: Outcome): string[] {
  const [wanted, got] = [expected.stored[0], actual.stored[0]];
  if (isAllocated(wanted) && isAllocated(got)) return [toText(wanted.allocated), toText(got.allocated)];
  const index = expected.buffers.findIndex(
    (bytes, i) => i < actual.buffers.length && firstDifference(bytes, actual.buffers[i]) >= 0,
  );
  return index < 0
    ? ['', '']
    : [expected, actual].map(({ buffers }) => toText(buffers[index]).replace(/\0#*$/, ''));
}

function sortOf(character: string): string {
  return /\d/.test(character)
    ? '0'
    : /[a-z]/.test(character)
      ? 'a'
      : /[A-Z]/.test(character)
        ? 'A'
        : /[ -~]/.test(character)
          ? character
          : '?';
}

/**
 * The sorts of character that the port's result has too few or too many of. Two formats that go wrong in the same
 * shape probably do so for the same cause. A function that stores numbers has only its count to go by.
 */
export function shapeOf({ inputs }: Contract, { expected, actual }: Verdict): string[] {
  const [wanted, got] = [expected, actual].map(({ returns }) => Number(returns[0]));
  if (inputs.length > 0)
    return [
      got === wanted
        ? 'other value'
        : got < 0 || wanted < 0
          ? `EOF ${got < 0}`
          : got < wanted
            ? 'too few'
            : 'too many',
    ];
  const texts = resultTexts(expected, actual);
  const surplus = new Map<string, number>();
  texts.forEach((text, side) => {
    for (const character of text.slice(0, 2048))
      surplus.set(sortOf(character), (surplus.get(sortOf(character)) ?? 0) + (side === 0 ? -1 : 1));
  });
  const sorts = [...surplus]
    .filter(([, amount]) => amount !== 0)
    .map(([sort, amount]) => (amount > 0 ? '+' : '-') + sort);
  // What does not fit the destination is only seen in the length.
  if (got > wanted && !sorts.some((sort) => sort.startsWith('+'))) sorts.push('+0');
  return sorts.length > 0 ? sorts.sort() : ['other characters'];
}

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

/**
 * What sort of text each side has where they differ: padding that is missing, digits that are others. Two formats
 * that go wrong in the same shape probably do so for the same cause.
 */
export function shapeOf({ expected, actual }: Verdict): string {
  const [wanted, got] = resultTexts(expected, actual);
  let start = 0;
  let end = 0;
  const shared = Math.min(wanted.length, got.length);
  while (start < shared && wanted[start] === got[start]) start++;
  while (end < shared - start && wanted[wanted.length - 1 - end] === got[got.length - 1 - end]) end++;
  const sorts = (text: string): string =>
    [
      ...new Set(
        text
          .slice(start, text.length - end)
          .replace(/[\da-f]/gi, '0')
          .replace(/[g-z]/gi, 'z')
          .replace(/[^ -~]/g, '0'),
      ),
    ]
      .sort()
      .join('');
  return `${sorts(wanted)}|${sorts(got)}|${Math.sign(Number(actual.returns[0]) - Number(expected.returns[0]))}`;
}

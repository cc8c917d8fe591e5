// Cases of several calls: the parts that stand by themselves, and what sets one apart from another.
import { toBytes } from '../../base/bytes.js';
import { bufferIndex, type Case, functionOf, withBuffer, withCalls, withoutUnused } from '../../case/case.js';
import type { Frame } from '../../case/frame.js';
import type { Outcome } from '../../case/outcome.js';
import { odd, setting, type Traits } from '../../contract/traits.js';
import { Place } from './position.js';
import { READERS } from './mixed.js';

const MAX_READ = 64;
const MAX_RUN = 3;

const isRead = (name: string): boolean => READERS.includes(name) || name === 'fscanf';
const streamsOf = ({ slots }: Case): Case['slots'] => slots.filter(({ kind }) => kind === 'stream');

/** Drops the first call together with what it read. */
export function* laterCalls(subject: Case): Generator<Case> {
  const text = bufferIndex(subject, streamsOf(subject)[0].value);
  const { bytes } = subject.buffers[text];
  for (let read = 1; read <= Math.min(bytes.length, MAX_READ) && subject.calls.length > 1; read++)
    yield withoutUnused(
      withCalls(withBuffer(subject, text, { bytes: bytes.slice(read) }), (call) => call > 0),
    );
}

/** With `fgetc` in the place of a call of another function. */
export function* plainerCalls(subject: Case): Generator<Case> {
  const { functions = [], calls } = subject;
  const file = [{ name: streamsOf(subject)[0].name, offset: 0 }];
  for (const [call, name] of functions.entries()) {
    if (name !== subject.function && name !== 'fgetc')
      yield withoutUnused(
        withCalls(
          { ...subject, calls: calls.with(call, file), functions: functions.with(call, 'fgetc') },
          () => true,
        ),
      );
  }
}

/**
 * Each short run of calls of other functions, on what was left for it; and for a reader, the case with `fgetc` in its
 * place, with and without a call that meets the end.
 */
export function withoutOwn(frame: Frame, subject: Case, offers: (name: string) => boolean): Case[] {
  const [stream, ...more] = streamsOf(subject);
  if (more.length > 0) return [];
  const place = new Place(frame.blocks[subject.buffers.length + subject.slots.indexOf(stream)]);
  const text = bufferIndex(subject, stream.value);
  const value = { name: subject.buffers[text].name, offset: 0 };
  const slots = subject.slots.map((slot) => (slot === stream ? { ...slot, value } : slot));
  const isOwn = (call: number): boolean => functionOf(subject, call) === subject.function;
  const runs: Case[] = [];
  const reads = subject.calls.map((_, call) => {
    const { position, rest } = place;
    place.step(functionOf(subject, call), frame.calls[call].given);
    const part = withBuffer({ ...subject, slots }, text, { bytes: toBytes(rest) });
    for (let last = call; last < Math.min(call + MAX_RUN, subject.calls.length) && !isOwn(last); last++)
      runs.push(withCalls(part, (other) => other >= call && other <= last));
    return { count: place.position - position, isAtEnd: place.rest === '' };
  });
  const isReplaced = isRead(subject.function) && subject.function !== 'fgetc' && offers('fgetc');
  if (!isReplaced || reads.reduce((sum, { count }) => sum + Math.abs(count) + 1, 0) > MAX_READ) return runs;
  const replaced = (meetsEnd: boolean): Case => {
    const origins = reads.flatMap(({ count, isAtEnd }, call) =>
      new Array<number>(isOwn(call) ? count + Number(meetsEnd && isAtEnd) : 1).fill(call),
    );
    return {
      ...subject,
      calls: origins.map((call) => (isOwn(call) ? [{ name: stream.name, offset: 0 }] : subject.calls[call])),
      functions: origins.map((call) => (isOwn(call) ? 'fgetc' : functionOf(subject, call))),
    };
  };
  return [...runs, replaced(false), replaced(true)];
}

/** Which reader shows a fault is chance. What counts is the state that the stream was brought into. */
export function mixedTraits(subject: Case, { returns }: Outcome): Traits {
  let hasEnded = false;
  return subject.calls.flatMap((_, call) => {
    const name = functionOf(subject, call);
    const wasAtEnd = hasEnded;
    if (isRead(name)) hasEnded = returns[call] === null || returns[call] === -1n;
    return [
      name !== subject.function && setting('with other calls'),
      name === 'ungetc'
        ? wasAtEnd
          ? odd('a byte pushed at the end')
          : odd('a pushed byte')
        : name === subject.function && wasAtEnd && 'after the end',
    ];
  });
}

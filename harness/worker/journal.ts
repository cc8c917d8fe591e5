// What a worker has found so far in a task. It is written at once, since the worker may be killed before it answers.
import { readSync, writeSync } from 'node:fs';
import { deserialize, serialize } from 'node:v8';
import { Status, STATUS_WORDS } from '../base/status.js';
import type { FoundCause } from '../report/found-cause.js';
import { STATUS_DESCRIPTOR } from './protocol.js';

const START = 4 * STATUS_WORDS;

export function addToJournal(status: Int32Array, cause: FoundCause): void {
  const data = serialize(cause);
  const record = Buffer.concat([new Uint8Array(Uint32Array.of(data.length).buffer), data]);
  try {
    if (
      writeSync(STATUS_DESCRIPTOR, record, 0, record.length, START + status[Status.Journal]) === record.length
    )
      status[Status.Journal] += record.length;
  } catch {
    // The task's answer has the same, so a full disk must not end it.
  }
}

export function readJournal(file: number, status: Int32Array): FoundCause[] {
  const data = Buffer.alloc(status[Status.Journal]);
  readSync(file, data, 0, data.length, START);
  const causes: FoundCause[] = [];
  for (let at = 0; at < data.length; at += 4 + data.readUInt32LE(at))
    causes.push(deserialize(data.subarray(at + 4, at + 4 + data.readUInt32LE(at))) as FoundCause);
  return causes;
}

import { createHash } from 'node:crypto';
import { toText } from '../base/bytes.js';
import { type Case, isAllocated } from './case.js';
import { namesIn } from './conditions.js';
import { showValue } from './literals.js';

/** A long buffer is shared by many cases, and never changed. */
const digests = new WeakMap<Uint8Array, string>();

function digestOf(bytes: Uint8Array): string {
  if (!digests.has(bytes)) digests.set(bytes, createHash('sha1').update(bytes).digest('base64'));
  return digests.get(bytes) as string;
}

/** Each stage on a case's way asks for its key. */
let last: { subject: Case; key: string } | undefined;

/** Equal for equal cases, and for no others. */
export function caseKey(subject: Case): string {
  if (subject !== last?.subject) last = { subject, key: keyOf(subject) };
  return last.key;
}

function keyOf(subject: Case): string {
  let key = subject.function + (subject.zone ?? '');
  for (const { name, bytes, align, atEnd } of subject.buffers) {
    key += `|${name}@${atEnd ? 'end' : align}:${bytes.length}:`;
    key += bytes.length > 256 ? digestOf(bytes) : toText(bytes);
  }
  for (const { name, value, madeBy } of subject.slots)
    key += `|${name}=${isAllocated(value) ? value.allocated.length : showValue(value)}${madeBy ?? ''}`;
  for (const args of subject.calls) {
    key += '(';
    for (let i = 0; i < args.length; i++) key += i > 0 ? `,${showValue(args[i])}` : showValue(args[i]);
    key += ')';
  }
  if (subject.functions) key += subject.functions.join();
  for (const name of namesIn(subject.conditions)) key += `|${name}=${subject.conditions?.[name]}`;
  return key;
}

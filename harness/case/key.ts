import { createHash } from 'node:crypto';
import { toText } from '../base/bytes.js';
import { type Case, isAllocated } from './case.js';
import { showValue } from './literals.js';

/** Equal for equal cases, and for no others. */
export function caseKey(subject: Case): string {
  let key = subject.function;
  for (const { name, bytes, align, atEnd } of subject.buffers) {
    key += `|${name}@${atEnd ? 'end' : align}:${bytes.length}:`;
    key += bytes.length > 256 ? createHash('sha1').update(bytes).digest('base64') : toText(bytes);
  }
  for (const { name, value } of subject.slots)
    key += `|${name}=${isAllocated(value) ? value.allocated.length : showValue(value)}`;
  for (const args of subject.calls) key += `(${args.map(showValue).join()})`;
  return key;
}

// A case has a struct with pointers of 4 bytes. C gets a copy in its own layout, which is then copied back.
import { type Case, fieldSlotAt, isPointer } from '../../../case/case.js';
import { place, variable } from './arguments.js';
import type { Callee } from './declaration.js';

export function widened(
  subject: Case,
  call: number,
  { structs }: Callee,
): { before: string[]; after: string[]; passed: Map<number, string> } {
  const [before, after, passed] = [[] as string[], [] as string[], new Map<number, string>()];
  for (const { position, size, fields } of structs) {
    const arg = subject.calls[call][position];
    if (!isPointer(arg)) continue;
    const copy = `wide_${call}_${position}`;
    passed.set(position, copy);
    before.push(`_Alignas(8) char ${copy}[${size}] = {0};`);
    for (const [offset, native, bytes] of fields.split(', ').map((field) => field.split(' ').map(Number))) {
      const own = { name: arg.name, offset: arg.offset + offset };
      const slot = subject.slots[fieldSlotAt(subject, own)];
      const [narrow, count] = slot ? [`&${variable(slot.name)}`, 8] : [place(own), bytes];
      before.push(`memcpy(${copy} + ${native}, ${narrow}, ${count});`);
      after.push(`memcpy(${narrow}, ${copy} + ${native}, ${count});`);
    }
  }
  return { before, after, passed };
}

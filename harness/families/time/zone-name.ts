// The field `tm_zone`, which `strftime` reads for `%Z`. Only a case that has `%Z` gives it a string, and otherwise it is NULL.
import { toBytes, toText } from '../../base/bytes.js';
import { type Block, BlockKind, type Frame, type Operand } from '../../case/frame.js';
import {
  type Layout,
  type Member,
  type Param,
  type Parameter,
  refined,
  shaped,
} from '../../contract/type.js';
import type { Optional } from '../optional.js';
import { placeOf } from './places.js';
import { fieldOf, localOf, setField, setOffset, Tm } from './tm.js';
import { isInZoneYears } from './zones.js';

const TM_ZONE: Member = { path: '.tm_zone', type: 'string', offset: 48, native: 48, size: 4, own: undefined };

/** The slot that stands for the pointer, if the case has one. */
export const nameSlotOf = ({ block, value }: Operand): Block | undefined =>
  block.slotAt(value + TM_ZONE.offset);

/** A `struct tm` whose `tm_zone` the oracle and the port can follow. Its own rules do not see that field, which a case may lack. */
export function withZoneName(fields: Param): Param {
  const { fit, check, views } = fields.type;
  const layout = fields.type.layout as Layout;
  let without: Parameter | undefined;
  const plain = (own: Parameter): Parameter => (without ??= shaped<Parameter>(own, { layout }));
  return refined(fields, {
    layout: { ...layout, members: [...layout.members, TM_ZONE] },
    fit(frame, limit, tight) {
      return fit?.call(plain(this), frame, limit, tight) ?? true;
    },
    check(frame) {
      return check?.call(plain(this), frame);
    },
    views(subject) {
      return views?.call(subject.slots.some(({ struct }) => struct) ? this : plain(this), subject) ?? [];
    },
  });
}

/** Completes "strftime needs ..." for a format with `%Z`. Without a name, glibc's answer depends on earlier calls. */
export function whyNoName(fields: Operand): string | undefined {
  const { target, targetOffset = 0 } = nameSlotOf(fields) ?? {};
  const length = target?.bytes.subarray(targetOffset, target.length).indexOf(0) ?? 0;
  return length > 0 && fieldOf(fields, Tm.Isdst) >= 0
    ? undefined
    : `for %Z a tm_isdst that is not negative, and a tm_zone: a name from \`pointers\` that points to a string, with the placement { in: ${fields.block.name}+${fields.value + TM_ZONE.offset} }`;
}

function addName(frame: Frame, { block, value }: Operand): Block {
  const text = frame.addBlock('tm_zone');
  const slot = frame.addBlock('tm_zone_pointer', BlockKind.Slot);
  slot.makeFieldOf(block, value + TM_ZONE.offset);
  slot.target = text;
  return slot;
}

/** Takes away what `addName` added. */
export function dropName(frame: Frame, fields: Operand): void {
  const slot = nameSlotOf(fields);
  if (slot?.index !== frame.blockCount - 1 || slot.target?.name !== 'tm_zone') return;
  if (slot.target.index !== slot.index - 1) return;
  frame.blockCount -= 2;
  fields.block.fieldSlots.length = 0;
  if (frame.lastBlock >= frame.blockCount) frame.lastBlock = -1;
}

/**
 * Gives a date what `localtime_r` would in the frame's zone, so that a port is right whether it takes the name from
 * `tm_zone`, or from `TZ` and the other fields. False for a time at which no case is made.
 */
export function settleName(frame: Frame, fields: Operand): boolean {
  const place = placeOf(frame.zone);
  frame.zone = place?.zone;
  const local = localOf(fields);
  const offsetAt = (seconds: number): number => frame.localOffset(seconds).offset;
  const moment = local - offsetAt(local - offsetAt(local));
  const { offset, summer } = frame.localOffset(moment);
  if (moment + offset !== local || !isInZoneYears(frame, moment)) return false;
  setField(fields, Tm.Isdst, Number(summer));
  setOffset(fields, offset);
  const isLast = frame.blocks[frame.blockCount - 1].kind === BlockKind.Bytes;
  const slot = nameSlotOf(fields) ?? (isLast ? addName(frame, fields) : undefined);
  if (!slot?.target) return false;
  slot.target.length = slot.targetOffset;
  slot.target.pushText(`${place?.names[Number(summer)] ?? 'UTC'}\0`);
  return true;
}

/** A port takes `%Z` if it reads `tm_zone`, or has a name for UTC. One from `adapt` decides that by its options. */
export const zoneNames = (isIn: Optional['isIn']): Optional => ({
  name: '%Z',
  isIn,
  isTakenBy(port, env) {
    if ('inner' in port) return true;
    const [format, name, fields, dst] = [8, 16, 64, 128];
    env.mem.set(toBytes('%Z'), format);
    // This is Saturday 1 January 2000.
    env.mem.set(new Uint8Array(Int32Array.of(1, 0, 100, 6).buffer), fields + 4 * Tm.Mday);
    env.view.setUint32(fields + TM_ZONE.offset, name, true);
    const printed = (given: string): string => {
      env.mem.set(toBytes(given), name);
      return toText(env.mem, dst, dst + Number(port(env, dst, 128, format, fields)));
    };
    const text = printed('UTC');
    return /UTC|GMT/.test(text) || text !== printed('ABC');
  },
});

// The package export libcdiff/contracts: the blocks that contracts are declared with.
import { checked, TAKES } from '../contract/checked-blocks.js';
import * as declared from '../contract/declare.js';
import * as integers from '../contract/types/integers.js';
import * as pointers from '../contract/types/pointers.js';
import * as reals from '../contract/types/reals.js';
import * as records from '../contract/types/records.js';
import * as slots from '../contract/types/slots.js';
import * as text from '../contract/types/text.js';

export { checkedReturns as returns } from '../contract/checked-blocks.js';
export type { OwnOracle } from '../contract/spec.js';
export type { Region } from '../contract/type.js';

export const contract: typeof declared.contract = checked('contract', declared.contract, TAKES.contract);
export const int8: typeof integers.int8 = checked('int8', integers.int8, TAKES.integers);
export const int16: typeof integers.int16 = checked('int16', integers.int16, TAKES.integers);
export const int32: typeof integers.int32 = checked('int32', integers.int32, TAKES.integers);
export const int64: typeof integers.int64 = checked('int64', integers.int64, TAKES.integers);
export const uint8: typeof integers.uint8 = checked('uint8', integers.uint8, TAKES.integers);
export const uint16: typeof integers.uint16 = checked('uint16', integers.uint16, TAKES.integers);
export const uint32: typeof integers.uint32 = checked('uint32', integers.uint32, TAKES.integers);
export const uint64: typeof integers.uint64 = checked('uint64', integers.uint64, TAKES.integers);
export const integer: typeof integers.integer = checked('integer', integers.integer, TAKES.integers);
export const long: typeof integers.long = checked('long', integers.long, TAKES.integers);
export const size: typeof integers.size = checked('size', integers.size, TAKES.size);
export const character: typeof integers.character = checked('character', integers.character, TAKES.nothing);
export const double: typeof reals.double = checked('double', reals.double, TAKES.reals);
export const float: typeof reals.float = checked('float', reals.float, TAKES.reals);
export const string: typeof text.string = checked('string', text.string, TAKES.string);
export const boundedString: typeof text.boundedString = checked(
  'boundedString',
  text.boundedString,
  TAKES.boundedString,
);
export const bytes: typeof text.bytes = checked('bytes', text.bytes, TAKES.bytes);
export const output: typeof text.output = checked('output', text.output, TAKES.nullable);
export const pointerTo: typeof pointers.pointerTo = checked('pointerTo', pointers.pointerTo, TAKES.pointerTo);
export const pointerSlot: typeof slots.pointerSlot = checked(
  'pointerSlot',
  slots.pointerSlot,
  TAKES.nullable,
);
export const struct: typeof records.struct = checked('struct', records.struct, TAKES.struct);
export const array: typeof records.array = checked('array', records.array, TAKES.array);

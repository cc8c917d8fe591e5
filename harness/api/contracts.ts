// The package export libcdiff/contracts: the blocks that contracts are declared with, each with a check of every argument.
import * as takes from '../contract/checked-blocks.js';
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

const { about, anything, byteCount, checked, INPUT, range, SPEC, truth, withOptions } = takes;
const WHOLE = range('number', 'bigint');
const nullable = withOptions({ nullable: truth });
const pointerOptions = withOptions({ use: anything, nullable: truth });
const bound = about('the name of the bound', takes.text);

export const contract = checked('contract', declared.contract, SPEC);
export const int8 = checked('int8', integers.int8, ...WHOLE);
export const int16 = checked('int16', integers.int16, ...WHOLE);
export const int32 = checked('int32', integers.int32, ...WHOLE);
export const int64 = checked('int64', integers.int64, ...WHOLE);
export const uint8 = checked('uint8', integers.uint8, ...WHOLE);
export const uint16 = checked('uint16', integers.uint16, ...WHOLE);
export const uint32 = checked('uint32', integers.uint32, ...WHOLE);
export const uint64 = checked('uint64', integers.uint64, ...WHOLE);
export const integer = checked('integer', integers.integer, ...WHOLE);
export const long = checked('long', integers.long, ...WHOLE);
export const size = checked('size', integers.size, withOptions({ huge: truth }));
export const character = checked('character', integers.character);
export const double = checked('double', reals.double, ...range('number'));
export const float = checked('float', reals.float, ...range('number'));
export const string = checked('string', text.string, withOptions(INPUT));
export const boundedString = checked('boundedString', text.boundedString, bound, withOptions(INPUT));
export const bytes = checked('bytes', text.bytes, byteCount, withOptions({ ...INPUT, until: takes.text }));
export const output = checked('output', text.output, nullable);
export const pointerTo = checked('pointerTo', pointers.pointerTo, anything, pointerOptions);
export const pointerSlot = checked('pointerSlot', slots.pointerSlot, nullable);
export const struct = checked('struct', records.struct, anything);
export const array = checked('array', records.array, anything, anything);

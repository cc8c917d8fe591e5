// The package export libcdiff/contracts: the blocks that contracts are declared with.
export { returns } from '../contract/returns.js';
export { contract, type OwnOracle } from '../contract/spec.js';
export type { Region } from '../contract/type.js';
export {
  character,
  int8,
  int16,
  int32,
  int64,
  integer,
  long,
  size,
  uint8,
  uint16,
  uint32,
  uint64,
} from '../contract/types/integers.js';
export { pointerTo } from '../contract/types/pointers.js';
export { double, float } from '../contract/types/reals.js';
export { array, struct } from '../contract/types/records.js';
export { pointerSlot } from '../contract/types/slots.js';
export { boundedString, bytes, output, string } from '../contract/types/text.js';

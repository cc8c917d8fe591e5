// The package export libcdiff/contracts: the blocks that contracts are declared with.
export { returns } from '../contract/returns.js';
export { contract, type OwnOracle } from '../contract/spec.js';
export type { Region } from '../contract/type.js';
export { character, integer, long, size } from '../contract/types/integers.js';
export { pointerSlot } from '../contract/types/slots.js';
export { boundedString, bytes, output, string } from '../contract/types/text.js';

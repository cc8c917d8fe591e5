// The package export libcdiff/contracts: the blocks that contracts are declared with.
export {
  boundedString,
  bytes,
  character,
  integer,
  long,
  output,
  pointerSlot,
  type Region,
  size,
  string,
} from '../contract/params.js';
export { returns } from '../contract/returns.js';
export { contract, type OwnOracle } from '../contract/spec.js';

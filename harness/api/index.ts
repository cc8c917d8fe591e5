export { fuzzPort, replayCorpus, replayText } from './assertions.js';
export type { FuzzPortOptions, ReplayOptions } from './assertions.js';

export {
  fuzzPort,
  type FuzzPortOptions,
  replayCorpus,
  type ReplayOptions,
  replayText,
} from './assertions.js';

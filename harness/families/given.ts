// This is apart from the catalog, so that the command need not load every family to read a case file.
import type { GivenResource } from '../contract/resource.js';
import { inputStream } from './stream/file.js';

/** The resources that a case can start with. Each has a key in case files, and an entry in native/resources.c. */
export const GIVEN_RESOURCES: readonly GivenResource[] = [inputStream];

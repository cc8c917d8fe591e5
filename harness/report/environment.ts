import { cpus } from 'node:os';
import { packageVersion } from '../base/package.js';
import type { Environment } from '../formats/report-schema.js';

/** This machine, with the glibc that the workers use. */
export function currentEnvironment(library: Pick<Environment, 'glibc' | 'glibcBuild'>): Environment {
  return {
    glibc: library.glibc,
    glibcBuild: library.glibcBuild,
    arch: process.arch,
    cpu: cpus()[0]?.model.trim() ?? 'unknown',
    node: process.versions.node,
    libcdiff: packageVersion(),
  };
}

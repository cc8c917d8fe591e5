import { cpus } from 'node:os';
import { packageVersion } from '../base/package.js';
import type { Environment } from '../formats/report-schema.js';

export function currentEnvironment({
  glibc,
  glibcBuild,
}: Pick<Environment, 'glibc' | 'glibcBuild'>): Environment {
  return {
    glibc,
    glibcBuild,
    arch: process.arch,
    cpu: cpus()[0]?.model.trim() ?? 'unknown',
    node: process.versions.node,
    libcdiff: packageVersion(),
  };
}

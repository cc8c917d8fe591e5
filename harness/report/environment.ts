import { cpus } from 'node:os';
import { packageVersion } from '../base/package.js';
import type { Environment } from './formats/report-schema.js';

export function currentEnvironment(glibc: string): Environment {
  return {
    glibc,
    arch: process.arch,
    cpu: cpus()[0]?.model.trim() ?? 'unknown',
    node: process.versions.node,
    libcdiff: packageVersion(),
  };
}

// What a worker tells its parent about the port and the oracle, once it has loaded them.
import { orUndefined } from '../base/errors.js';
import type { Contract } from '../contract/contract.js';
import { omissionsOf } from '../execute/port.js';
import type { Environment } from '../formats/report-schema.js';
import type { Exports } from '../load/copy.js';
import { exportedFunction, holdersOf, membersOf } from '../load/exports.js';
import { glibcBuildOf } from '../oracle/addon.js';
import { prototypeOf } from '../report/prototype.js';
import { VERSIONS } from '../triage/skip-rules.js';
import type { Workspace } from './workspace.js';

export interface FunctionInfo {
  readonly name: string;
  readonly family: string;
  readonly prototype: string;
  /** The library that answers for it, or why none can. */
  readonly library: string | undefined;
  readonly skipped: string | undefined;
  readonly exported: boolean;
  /** The results that the port declares it does not offer. */
  readonly omissions: readonly string[];
  /** The same for the baseline. Undefined unless that has the function, and could be called for it. */
  readonly baselineOmissions: readonly string[] | undefined;
  /** The oracle has the function, but the port does not, or cannot be called for it. */
  readonly lacking: boolean;
}

export interface Catalog extends Pick<Environment, 'glibc' | 'glibcBuild'> {
  readonly functions: readonly FunctionInfo[];
  /** The functions that the port exports and that have no contract. */
  readonly otherExports: readonly string[];
  readonly untried: Workspace['untried'];
}

function functionNames(exports: Exports): string[] {
  const names = [...new Set(holdersOf(exports).flatMap(membersOf))];
  // A getter of the port's may throw, and is then no function that could have been tested.
  return names.filter((name) => orUndefined(() => exportedFunction(exports, name)));
}

function infoOf(workspace: Workspace, contract: Contract): FunctionInfo {
  const { name, family } = contract;
  const answer = workspace.oracleOf(name);
  const [oracle, skipped] = typeof answer === 'string' ? [undefined, answer] : [answer, undefined];
  const [own, earlier] = VERSIONS.map((version) => exportedFunction(workspace.loaded(version).exports, name));
  return {
    name,
    family,
    prototype: oracle?.prototype ?? prototypeOf(contract),
    library: oracle?.library,
    skipped,
    exported: own !== undefined,
    omissions: omissionsOf(own),
    baselineOmissions: workspace.baselineHas(name) ? omissionsOf(earlier) : undefined,
    lacking: (!own || !oracle) && typeof workspace.library.oracleFor(contract) === 'object',
  };
}

export function catalogOf(workspace: Workspace): Catalog {
  const { addon, library, setup, untried } = workspace;
  const port = workspace.loaded('port');
  const exported = setup.port === undefined ? [] : (port.functionNames ?? functionNames(port.exports));
  return {
    glibc: addon.glibcVersion,
    glibcBuild: glibcBuildOf(addon),
    functions: Array.from(library.contracts.values(), (contract) => infoOf(workspace, contract)),
    otherExports: exported.filter((name) => !library.contracts.has(name)),
    untried,
  };
}

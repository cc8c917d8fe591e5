// What a port is held to: the C library, or a project's own C.
import { UsageError } from '../base/errors.js';
import { printable } from '../base/text.js';
import { excusing, probeDefects } from '../compare/defects.js';
import { Judge, type Verdict } from '../compare/judge.js';
import { OWN_C } from '../compare/own-oracle.js';
import type { Contract } from '../contract/contract.js';
import type { Defect } from '../contract/family.js';
import type { Executor, Target } from '../execute/executor.js';
import { DEFECTS, libcContracts } from '../families/catalog.js';
import { loadModule } from '../load/program.js';
import { findMusl } from '../oracle/musl.js';
import { findOracle, type Oracle } from '../oracle/oracle.js';
import type { Finding } from '../report/finding.js';
import type { Setup } from './protocol.js';

export interface Library {
  readonly contracts: ReadonlyMap<string, Contract>;
  /** What is doubtful about a contract, or what this machine lacks for some of its cases. */
  warningsOf(contract: Contract): readonly string[];
  /** A string says why there is none. */
  oracleFor(contract: Contract): Oracle | string;
  judgeFor(target: Target): Judge;
  /** On a case where the port diverges. It takes the frame. */
  secondOpinion?(judge: Judge, verdict: Verdict): Finding['secondOpinion'];
  /** Where the oracle may keep state between calls: makes it start afresh. */
  reset?(): void;
}

/** Looking for it starts a process, so that is done once. */
let musl: ReturnType<typeof findMusl> | undefined;

function cLibrary(executor: Executor, allowsMusl: boolean): Library {
  const { addon } = executor;
  const contracts = libcContracts();
  const allowed = allowsMusl ? (musl ??= findMusl(addon)) : undefined;
  if (typeof allowed === 'string')
    throw new UsageError(`--allow musl needs musl, but ${printable(allowed)}.`);
  let present: Defect[] | undefined;
  const bare = (name: string): Judge | undefined => {
    const contract = contracts.get(name) as Contract;
    const oracle = findOracle(addon, contract);
    return typeof oracle === 'string'
      ? undefined
      : new Judge(executor, { contract, oracle, port: () => undefined });
  };
  return {
    contracts,
    warningsOf: ({ binding }) => [binding.caveat?.(executor.frame) ?? []].flat(),
    oracleFor: (contract) => findOracle(addon, contract),
    judgeFor(target) {
      const { name } = target.contract;
      const covering = ({ covers }: Defect): boolean => name in covers;
      const defects = DEFECTS.some(covering) ? (present ??= probeDefects(bare)).filter(covering) : [];
      return new Judge(executor, target, excusing(defects), allowed?.oracleFor(name));
    },
    secondOpinion(judge, verdict) {
      const own = (musl ??= findMusl(addon));
      if (typeof own === 'string') return undefined;
      const agreesWith = judge.sideOf(own.oracleFor(verdict.subject.function), verdict);
      return agreesWith && { library: 'musl', version: own.version, agreesWith };
    },
  };
}

export async function openLibrary(
  executor: Executor,
  { contracts: file, allow = [] }: Setup,
): Promise<Library> {
  const unknown = allow.find((library) => library !== 'musl');
  if (unknown !== undefined)
    throw new UsageError(`--allow takes musl, and not "${printable(String(unknown))}".`);
  if (file === undefined) return cLibrary(executor, allow.length > 0);
  if (allow.length > 0)
    throw new UsageError('--allow musl does not go with --contracts: musl has no such functions.');
  const { loadOwnFunctions } = await import('../oracle/own/contracts.js');
  const module = await loadModule(file, 'contracts module');
  const { contracts, oracles, local, warnings, reset } = await loadOwnFunctions(executor.addon, module, file);
  return {
    contracts,
    warningsOf: ({ name }) => warnings.get(name) ?? [],
    oracleFor: ({ name }) => oracles.get(name) as Oracle,
    judgeFor: (target) => new Judge(executor, target, OWN_C, local.get(target.contract.name)),
    reset,
  };
}

import { createRequire } from 'node:module';
import { messageOf } from '../base/errors.js';
import { packagePath } from '../base/package.js';
import { Status } from '../base/status.js';
import { clip, printable } from '../base/text.js';
import type { Case } from '../case/case.js';
import { storeCase } from '../case/convert.js';
import { Frame } from '../case/frame.js';
import { Judge, type Verdict } from '../compare/judge.js';
import type { Contract } from '../contract/contract.js';
import type { ScopePart } from '../contract/spec.js';
import { Deferred } from '../execute/deferred.js';
import { Executor } from '../execute/executor.js';
import { conditionSupportOf, omissionsOf } from '../execute/port.js';
import { enterZone } from '../execute/zone.js';
import { scopeOf } from '../generate/scope.js';
import { type Relocate, relocating } from '../load/checkout.js';
import type { Exports } from '../load/copy.js';
import { exportedFunction, holdersOf, membersOf } from '../load/exports.js';
import { Globals } from '../load/globals.js';
import { loadPort, type PortModule, scriptPort, targetOf } from '../load/port-module.js';
import {
  BUNDLED_SOURCE,
  instrumentBundledPorts,
  type Instrumented,
  instrumentPort,
} from '../load/probes/instrumented.js';
import type { Probe } from '../load/probes/probe.js';
import { Program } from '../load/program.js';
import { copyingInZones } from '../load/zone-copies.js';
import { type Addon, glibcBuildOf } from '../oracle/addon.js';
import type { Oracle } from '../oracle/oracle.js';
import type { Finding } from '../report/finding.js';
import { prototypeOf } from '../report/prototype.js';
import type { Meter } from '../stress/condition.js';
import type { Knowledge } from '../triage/cause.js';
import type { Version } from '../triage/skip-rules.js';
import { passes } from '../triage/trial.js';
import { type Library, openLibrary } from './library.js';
import { type Catalog, type Setup, Stop } from './protocol.js';

const BUNDLED = packagePath('dist/ports/index.js');

/** A copy may leave timers and listeners behind, so a worker is replaced after this many. */
const MAX_COPIES = 200;

/** What a process needs to run cases, whatever the port. It is never freed. */
export interface Runtime {
  readonly addon: Addon;
  readonly executor: Executor;
  readonly deferred: Deferred;
}

export function runtimeOf(addon: Addon, status?: Int32Array, staging?: ArrayBuffer): Runtime {
  const executor = new Executor(addon, status, new Frame(staging));
  const deferred = new Deferred(executor.status, () => storeCase(executor.frame, executor.functionInHand));
  return { addon, executor, deferred };
}

function functionNames(exports: Exports): string[] {
  return [...new Set(holdersOf(exports).flatMap(membersOf))].filter((name) => {
    try {
      return exportedFunction(exports, name) !== undefined;
    } catch {
      // A getter of the port's may throw, and is then no function that could have been tested.
      return false;
    }
  });
}

/** What a worker has loaded. */
export class Workspace {
  /** What triage has learnt of the port, by function and skip rules. */
  readonly sampleTriages = new Map<string, Knowledge>();
  readonly passingBranches = new Map<string, Set<string>>();
  /** By condition of the run: why it cannot be brought about. */
  untried: Catalog['untried'] = {};
  private readonly judges = new Map<string, Judge>();
  private readonly globals = new Globals();
  private copies = 0;
  private instrumenting: Promise<Instrumented | string> | undefined;
  private readonly counters = new Map<Version, { probe: Probe; exports: Exports } | string>();
  private readonly scopes = new Map<string, ScopePart[]>();
  /** The first copy of the port has had its state taken from under it. */
  private disturbed = false;

  private constructor(
    readonly addon: Addon,
    readonly executor: Executor,
    readonly deferred: Deferred,
    readonly setup: Setup,
    private readonly library: Library,
    private readonly port: PortModule,
    private readonly baseline: PortModule | undefined,
    private readonly oracles: Map<string, Oracle | string>,
  ) {}

  static async open({ addon, executor, deferred }: Runtime, setup: Setup): Promise<Workspace> {
    const { port } = setup;
    const library = await openLibrary(addon, executor, setup);
    const { contracts } = library;
    const load = (path: string, what: Version, relocate?: Relocate): Promise<PortModule> =>
      loadPort(path, what, [...contracts.values()], executor, relocate);
    const loaded =
      port !== undefined
        ? await load(port, 'port')
        : scriptPort(
            setup.contracts === undefined ? (createRequire(BUNDLED)('../cjs/ports/index.js') as Exports) : {},
            new Program(BUNDLED),
          );
    const oracles = new Map(
      [...contracts].map(([name, contract]) => [
        name,
        (exportedFunction(loaded.exports, name) && loaded.whySkipped(contract)) ??
          library.oracleFor(contract),
      ]),
    );
    const baseline =
      setup.baseline === undefined
        ? undefined
        : await load(setup.baseline, 'baseline', setup.checkout && relocating(setup.checkout));
    const workspace = new Workspace(addon, executor, deferred, setup, library, loaded, baseline, oracles);
    if (setup.stress?.includes('growth')) await workspace.prepareMeters();
    workspace.untried = workspace.whyUntried();
    return workspace;
  }

  /** The file of the port as its author wrote it. */
  get source(): string {
    return this.setup.port ?? BUNDLED_SOURCE;
  }

  get spent(): boolean {
    return this.copies > MAX_COPIES || this.disturbed;
  }

  get interrupted(): boolean {
    return this.executor.status[Status.Stop] === Stop.All;
  }

  catalog(): Catalog {
    const functions = [...this.library.contracts.values()].map((contract) => {
      const { name, family } = contract;
      const oracle = this.oracles.get(name);
      const [library, skipped] =
        typeof oracle === 'object' ? [oracle.library, undefined] : [undefined, oracle];
      const exported = exportedFunction(this.port.exports, name) !== undefined;
      return {
        name,
        family,
        prototype: (typeof oracle === 'object' && oracle.prototype) || prototypeOf(contract),
        library,
        skipped,
        exported,
        omissions: omissionsOf(exportedFunction(this.port.exports, name)),
        baselineOmissions: this.baselineHas(name)
          ? omissionsOf(exportedFunction(this.loaded('baseline').exports, name))
          : undefined,
        lacking: exported
          ? skipped !== undefined && typeof this.library.oracleFor(contract) === 'object'
          : skipped === undefined,
      };
    });
    return {
      glibc: this.addon.glibcVersion,
      glibcBuild: glibcBuildOf(this.addon),
      functions,
      otherExports:
        this.setup.port === undefined
          ? []
          : (this.port.functionNames ?? functionNames(this.port.exports)).filter(
              (name) => !this.library.contracts.has(name),
            ),
      untried: this.untried,
    };
  }

  /** What a run of a function should tell its reader. */
  warningsOf(name: string): readonly string[] {
    return this.library.warningsOf(this.library.contracts.get(name) as Contract);
  }

  private whyUntried(): Catalog['untried'] {
    if (!this.setup.stress?.length) return {};
    const [first] = [...this.library.contracts.keys()].flatMap(
      (name) => exportedFunction(this.port.exports, name) ?? [],
    );
    const counter = this.counters.get('port');
    const reasons = {
      ...(first && conditionSupportOf(first)),
      growth: typeof counter === 'string' ? `no steps can be counted: ${counter}` : undefined,
    };
    return Object.fromEntries(
      (this.setup.stress ?? []).flatMap((name) =>
        typeof reasons[name] === 'string' ? [[name, reasons[name]]] : [],
      ),
    );
  }

  /** Makes the copies of the port and of the baseline whose steps are counted. */
  async prepareMeters(): Promise<void> {
    if (this.counters.size > 0) return;
    const { program } = this.baseline ?? {};
    const own = await this.instrumented();
    const earlier =
      program && typeof own !== 'string' ? await instrumentPort(program).catch(messageOf) : 'there is none';
    for (const [version, copy] of [
      ['port', own],
      ['baseline', earlier],
    ] as const)
      this.counters.set(
        version,
        typeof copy === 'string' ? copy : { probe: copy.probe, exports: await copy.instantiate() },
      );
  }

  private meterOf(name: string, version: Version): Meter | undefined {
    const counter = this.counters.get(version);
    if (typeof counter !== 'object') return undefined;
    const judge = this.judgeOf(name, counter.exports, version);
    return (subject) => {
      counter.probe.clear();
      const passed = passes(judge.run(subject));
      const { steps } = counter.probe;
      counter.probe.clear();
      return passed ? steps : undefined;
    };
  }

  /** Whether there is a baseline, with a function of this name that can be called. */
  baselineHas(name: string): boolean {
    const { baseline } = this;
    return (
      baseline !== undefined &&
      exportedFunction(baseline.exports, name) !== undefined &&
      baseline.whySkipped(this.library.contracts.get(name) as Contract) === undefined
    );
  }

  judge(name: string, version: Version = 'port'): Judge {
    const key = `${version} ${name}`;
    const judge = this.judges.get(key) ?? this.judgeOf(name, this.loaded(version).exports, version);
    this.judges.set(key, judge);
    return judge;
  }

  /** For asking the oracle about a function, whether or not the port can be called for it. */
  oracleAlone(name: string): Judge {
    const contract = this.library.contracts.get(name) as Contract;
    return this.library.judgeFor(
      targetOf({}, contract, this.library.oracleFor(contract) as Oracle, this.executor),
    );
  }

  /** With a copy of the port that has run nothing yet. */
  async freshJudge(name: string, version: Version = 'port'): Promise<Judge> {
    const loaded = this.loaded(version);
    this.copies++;
    // The globals were saved in UTC, and each zone has its own.
    enterZone();
    if (this.globals.restore()) this.disturbed = true;
    const copy = await loaded.copy();
    // The next worker's first copy is then the nearest thing to a fresh one.
    if (!copy) this.disturbed = true;
    return this.judgeOf(name, copy ?? loaded.exports, version);
  }

  /** Readies a judge for cases in time zones, and with it the lasting ones, which may be given the same cases. */
  async loadZones(judge: Judge, cases: readonly Pick<Case, 'zone'>[]): Promise<void> {
    const { contract, loadZones } = judge.target;
    if (!loadZones) return;
    const versions: Version[] = this.baselineHas(contract.name) ? ['port', 'baseline'] : ['port'];
    for (const { target } of [judge, ...versions.map((version) => this.judge(contract.name, version))])
      await target.loadZones?.(cases.map(({ zone }) => zone));
  }

  /** From now on, a project's own C answers from a copy that has run nothing. */
  resetOracle(): void {
    this.library.reset?.();
  }

  /** A call was cut off midway, and may have left the port's state in any shape. */
  disturb(): void {
    this.disturbed = true;
  }

  private loaded(version: Version): PortModule {
    return (version === 'baseline' && this.baseline) || this.port;
  }

  /** The port with probes in it, or why there is none.  */
  instrumented(): Promise<Instrumented | string> {
    const { feedback = true, port } = this.setup;
    const { program } = this.port;
    if (!program) return Promise.resolve('it is a WebAssembly module');
    if (!feedback) return Promise.resolve('feedback is turned off');
    return (this.instrumenting ??= (
      port === undefined
        ? instrumentBundledPorts()
        : instrumentPort(program).then((own) => ({ ...own, instantiate: copyingInZones(own.instantiate) }))
    ).catch((error) => printable(clip(messageOf(error), 200))));
  }

  /** On a case where the port diverges. It takes the frame. */
  secondOpinion(verdict: Verdict): Finding['secondOpinion'] {
    return this.library.secondOpinion(this.judge(verdict.subject.function), verdict);
  }

  scope(name: string, maxLen: number): ScopePart[] {
    const key = `${name} ${maxLen}`;
    if (!this.scopes.has(key))
      this.scopes.set(
        key,
        scopeOf(this.library.contracts.get(name) as Contract, maxLen, this.judge(name).target.offers),
      );
    return this.scopes.get(key) ?? [];
  }

  judgeOf(name: string, exports: Exports, version: Version = 'port'): Judge {
    const contract = this.library.contracts.get(name);
    const oracle = this.oracles.get(name);
    if (!contract || typeof oracle !== 'object') throw new RangeError(`${name} cannot be run`);
    const runs = (other: string): boolean => typeof this.oracles.get(other) === 'object';
    const judge = this.library.judgeFor(targetOf(exports, contract, oracle, this.executor, runs));
    let meter: Meter | undefined;
    judge.meter = () => (meter ??= this.meterOf(name, version));
    return judge;
  }
}

import { UsageError } from '../base/errors.js';
import { gather } from '../base/groups.js';
import { suggestion } from '../base/text.js';
import { argText, bufferIndex, type Case, isPointer, UNTOUCHED, withCalls } from '../case/case.js';
import type { View } from '../case/fields.js';
import { type Frame, Kind, type Operand } from '../case/frame.js';
import { MAX_ARGS, MAX_BLOCKS } from '../case/limits.js';
import { NOTHING, type Outcome } from '../case/outcome.js';
import type { Given, Resource, Words } from './resource.js';
import { ReturnKind } from './returns.js';
import type { Args, Binding, Cases, Params, Spec } from './spec.js';
import { type OpenRegion, type Parameter, shaped, type StageViews, type Type } from './type.js';

/** With every key, even if its value is undefined, so that all such objects have one shape for V8. */
type Complete<Fields> = { readonly [Key in keyof Fields & string]: Fields[Key] };

/** The position of the parameter that a declaration refers to by name, or -1 where it refers to none. */
function positionOf(name: string, { params }: Spec, reference: string | undefined, ...kinds: Kind[]): number {
  if (reference === undefined) return -1;
  const names = Object.keys(params);
  const fitting = names.filter((other) => kinds.includes(params[other].type.kind));
  if (fitting.includes(reference)) return names.indexOf(reference);
  const wanted = kinds.includes(Kind.Pointer) ? 'buffer' : 'integer';
  throw new UsageError(`${name} has no ${wanted} parameter "${reference}".${suggestion(reference, fitting)}`);
}

const stringCount = ({ layout }: Parameter): number =>
  layout?.members.filter(({ type }) => type === 'string').length ?? 0;

function parametersOf(name: string, spec: Spec): (Parameter & Type)[] {
  const declared = Object.entries(spec.params);
  if (declared.length > MAX_ARGS) throw new UsageError(`${name} has more than ${MAX_ARGS} parameters.`);
  for (const key of Object.keys({ ...spec.reads, ...spec.writes })) positionOf(name, spec, key, Kind.Pointer);
  const params = declared.map(([key, { type }], position) =>
    shaped<Parameter & Type>(type, {
      name: key,
      position,
      boundAt: positionOf(name, spec, type.bound, Kind.Size, Kind.Int, Kind.Long),
      untilAt: positionOf(name, spec, type.until, Kind.Int),
      reads: spec.reads?.[key],
      writes: spec.writes?.[key],
      standsAlone: !(type.isString || type.isRaw || type.isOutput || type.isAmount || type.isCharacter),
    }),
  );
  if (params.reduce((sum, own) => sum + 1 + 2 * stringCount(own), 0) <= MAX_BLOCKS) return params;
  throw new UsageError(
    `${name} has too many string fields: each takes two of a case's ${MAX_BLOCKS} buffers.`,
  );
}

const takesLength = ({ layout, written, nullable }: Parameter): boolean =>
  layout?.members.length === 1 && layout.members[0].type.includes('int') && written && !nullable;

/** A declaration, arranged for the hot loop. */
export class Contract {
  private readonly all = parametersOf(this.name, this.spec);
  readonly params: readonly Parameter[] = this.all;
  /** The same list for each stage, with the hooks of that stage. */
  readonly paramsFor: { readonly [Stage in keyof StageViews]: readonly StageViews[Stage][] } = {
    generating: this.all,
    checking: this.all,
    executing: this.all,
    shrinking: this.all,
    triaging: this.all,
    printing: this.all,
  };
  readonly kinds = this.params.map(({ kind }) => kind);
  /** The parameters that point at buffers, and those of them whose contents matter. */
  readonly pointers = this.params.filter(({ kind, standsAlone }) => kind === Kind.Pointer && !standsAlone);
  readonly inputs = this.paramsFor.generating.filter(({ isString, isRaw }) => isString || isRaw);
  /** The positions of the `int` parameters that stand for a unit of text. */
  readonly characters = this.params.filter(({ isCharacter }) => isCharacter).map(({ position }) => position);
  /** Those that are drawn one by one, in order. */
  readonly drawn = this.paramsFor.generating
    .filter(({ draw }) => draw)
    .sort((a, b) => Number(b.isCharacter) - Number(a.isCharacter));
  /** The pointers to one value, which fit and check before all else. Some have strings in it. */
  readonly typed = this.paramsFor.checking.filter(({ layout }) => layout);
  readonly withStrings = this.params.filter(stringCount);
  /** Those that fit and check afterwards. A typed value with rules of its own may then still refuse the case. */
  readonly fitting = this.all.filter(({ fit, layout, structured }) => fit && (!layout || structured));
  readonly checking = this.paramsFor.checking.filter(({ check, layout }) => check && !layout);
  /** Those that may decline a case, and that have bytes which are not compared. */
  readonly declining = this.paramsFor.executing.filter(({ declines }) => declines);
  readonly blanking = this.all.filter(({ blank }) => blank);
  readonly returns = this.spec.returns;
  readonly cases: Complete<Cases>;
  readonly binding: Complete<Binding>;
  /** The parameters that take a resource, and the resources that it takes, makes or uses. */
  readonly taking = this.params.filter(({ resource }) => resource);
  readonly resources = [
    ...new Set([this.spec.uses, this.returns.resource, ...this.taking.map(({ resource }) => resource)]),
  ].filter((own) => own !== undefined);
  readonly rules = this.resources.find(({ rules }) => rules)?.rules ?? {};
  readonly callbacks = this.spec.callbacks ?? [];
  readonly passed = this.spec.passed;
  readonly declinesFor = this.spec.declinesFor;
  readonly mayReturn = this.spec.mayReturn;
  readonly growth = this.spec.growth;
  /** These follow from the parameters' types. */
  readonly unit = Math.max(1, ...this.params.map(({ unit, isOutput }) => (isOutput ? 1 : unit)));
  readonly alignment = Math.max(this.unit, ...this.params.map(({ alignment }) => alignment));
  /** Those that need more than that. */
  readonly aligned = this.params.filter(
    ({ layout, unit }) => (layout?.alignment[0] ?? unit) > this.alignment,
  );
  /** Its calls share state, so a case may have several. */
  readonly sequence = this.resources.length > 0;
  readonly structured = this.all.some(({ structured }) => structured);
  readonly variadic = this.params.at(-1)?.variadic;
  readonly symptoms = this.spec.symptoms;
  readonly sizeAt = positionOf(this.name, this.spec, this.spec.cutShortBy, Kind.Size);
  readonly overlap = this.spec.overlap ?? false;
  readonly requires = Object.entries(this.spec.requires ?? {});
  /** The size of an allocated result, or the position of the pointer through which the function stores that. */
  readonly allocates = typeof this.spec.allocates === 'string' ? undefined : this.spec.allocates;
  readonly lengthAt: number;
  /** The positions of the slot through which each call stores a string, and of its capacity. */
  readonly storesAt = positionOf(this.name, this.spec, this.spec.stores?.slot, Kind.Slot);
  readonly capacityAt = positionOf(this.name, this.spec, this.spec.stores?.capacity, Kind.Pointer);
  /** What it returns when `malloc` fails. Undefined where it must do without. */
  readonly outOfMemory =
    this.returns.kind === ReturnKind.Allocated || this.returns.resource
      ? null
      : this.storesAt >= 0
        ? -1n
        : this.spec.outOfMemory;
  /** Running a call takes no more than passing its arguments and comparing its result and its buffers. */
  readonly plain: boolean;
  private current: Operand[] = [];
  private readonly view: Args<Params>;
  private knownPeers: ReadonlyMap<string, Contract> | undefined = undefined;
  private isTracking: boolean | undefined = undefined;
  private givens: ReadonlyMap<string, Given | undefined> | undefined = undefined;

  constructor(
    readonly name: string,
    readonly family: string,
    private readonly spec: Spec,
    /** All the contracts of its library. It is read only once they are all there. */
    private readonly library: ReadonlyMap<string, Contract> = new Map(),
  ) {
    const { write, mixesOneIn, fitted, neighbours, vary, scope, lacks, boundaries } = spec.cases ?? {};
    this.cases = { write, mixesOneIn, fitted, neighbours, vary, scope, lacks, boundaries };
    const { symbol, file, utf8, zones, caveat, fallback } = spec.binding ?? {};
    this.binding = { symbol, file, utf8, zones, caveat, fallback };
    const { allocates } = spec;
    this.lengthAt = typeof allocates === 'string' ? positionOf(name, spec, allocates, Kind.Pointer) : -1;
    if (this.lengthAt >= 0 && !takesLength(this.params[this.lengthAt]))
      throw new UsageError(
        `${name}: "allocates" must name a pointerTo an integer that is written, and is never NULL.`,
      );
    this.plain =
      !zones &&
      !utf8 &&
      allocates === undefined &&
      this.storesAt < 0 &&
      !this.kinds.includes(Kind.Callback) &&
      [this.resources, this.withStrings, this.declining, this.blanking].every(({ length }) => length === 0);
    // Getters on a prototype are inlined, where those on an object itself are looked up each time.
    const getters = {};
    for (const { name: key, position, kind, seen } of this.all) {
      const get = seen
        ? () => seen(this.current[position])
        : kind === Kind.Pointer
          ? () => this.current[position]
          : kind === Kind.Long
            ? () => numberOf(this.current[position])
            : () => this.current[position].value;
      Object.defineProperty(getters, key, { get });
    }
    this.view = Object.create(getters) as Args<Params>;
  }

  /** By name: itself, and the functions that share a resource with it or with another of them. Its cases may call these. */
  get peers(): ReadonlyMap<string, Contract> {
    if (this.knownPeers) return this.knownPeers;
    const peers = new Map<string, Contract>([[this.name, this]]);
    for (const { resources } of peers.values())
      for (const other of resources.length > 0 ? this.library.values() : [])
        if (other.resources.some((own) => resources.includes(own))) peers.set(other.name, other);
    return (this.knownPeers = peers);
  }

  /** Every resource that its cases can have. */
  get allResources(): Resource[] {
    return [...new Set([...this.peers.values()].flatMap(({ resources }) => resources))];
  }

  /** Whether a call in its cases can make or consume a resource. Otherwise each is live from the first call to the last. */
  get tracksResources(): boolean {
    return (this.isTracking ??= [...this.peers.values()].some(
      ({ returns, taking }) => returns.resource || taking.some(({ consumes }) => consumes),
    ));
  }

  get words(): Words {
    return Object.assign({}, ...[this.spec, ...this.allResources].map(({ words }) => words)) as Words;
  }

  /** How a case starts with a resource of a type. A case file may have one that none of its calls takes. */
  givenNamed(type: string): Given | undefined {
    this.givens ??= new Map(
      [this, ...this.library.values()].flatMap(({ resources }) =>
        resources.map(({ name, given }) => [name, given]),
      ),
    );
    return this.givens.get(type);
  }

  /** The contract of a call in one of its cases. Undefined for a function that its cases cannot call. */
  of(other: string | undefined): Contract | undefined {
    return other === undefined ? this : this.peers.get(other);
  }

  /** The same for a defined case. */
  callee({ functions }: Case, call: number): Contract {
    return functions === undefined ? this : (this.of(functions[call]) ?? this);
  }

  /** Each function of a case, with the case and the outcome as they would be with only its calls. */
  partsOf(subject: Case, outcome: Outcome): [Contract, Case, Outcome][] {
    const { functions } = subject;
    if (!functions) return [[this, subject, outcome]];
    return [...new Set(functions)].map((name) => {
      const isOwn = (call: number): boolean => functions[call] === name;
      const [returns, stored] = [outcome.returns, outcome.stored].map((values) =>
        values.filter((_, call) => isOwn(call)),
      );
      return [
        this.of(name) ?? this,
        withCalls({ ...subject, function: name }, isOwn),
        { ...outcome, returns, stored },
      ];
    });
  }

  /** Among variadic arguments that are not all outputs, one that is written starts out as filler. */
  isWritten(subject: Case, position: number, call = 0): boolean {
    const param = this.params.at(position);
    if (param) return param.written || param.writes !== undefined;
    const bytes = subject.buffers[bufferIndex(subject, subject.calls[call][position])]?.bytes;
    return this.variadic?.areOutputs || (bytes?.length > 0 && bytes.every((byte) => byte === UNTOUCHED));
  }

  /** The types in C that the format of a call gives its variadic arguments. */
  variadicTypes(subject: Case, call: number): string[] {
    return this.variadic?.typesFor(argText(subject, subject.calls[call][this.params.length - 1])) ?? [];
  }

  /** Whether one side's result is longer than the case has room for. */
  isCutShort({ calls: [args] }: Case, { returns: [length] }: Outcome): boolean {
    return this.sizeAt >= 0 && Number(length) >= Number(args[this.sizeAt]);
  }

  openRegions(subject: Case, expected: Outcome): OpenRegion[] {
    const blanks = gather(subject.calls, (args, call) => {
      const result = expected.returns[call];
      return gather(this.callee(subject, call).blanking, ({ position, blank = [] }) => {
        const pointer = args[position];
        const buffer = bufferIndex(subject, pointer);
        if (!isPointer(pointer) || buffer < 0) return [];
        const stretches =
          typeof blank === 'function'
            ? blank((at) => Number(args[at]), isPointer(result) ? 1 : Number(result), expected.errno)
            : blank;
        return stretches.map(([start, end]): OpenRegion => ({
          buffer,
          start: pointer.offset + start,
          end: pointer.offset + end,
        }));
      });
    });
    const others = gather(this.partsOf(subject, expected), ([{ all }, part, outcome]) =>
      gather(all, (param) => param.open?.(part, outcome)),
    );
    return [...others, ...blanks];
  }

  /** Why the frame's case, which is defined, cannot be judged here. */
  whyDeclined(frame: Frame, offers: (name: string) => boolean): string | undefined {
    let reason: string | undefined;
    for (let i = 0; i < this.declining.length; i++) reason ??= this.declining[i].declines?.(frame, offers);
    return reason;
  }

  views(subject: Case): View[] {
    return gather(this.partsOf(subject, NOTHING), ([{ all }, part]) =>
      gather(all, (param) => param.views?.(part)),
    );
  }

  /** The arguments by name, as the declaration's functions take them. Valid until the next call of this method. */
  named(args: Operand[]): Args<Params> {
    this.current = args;
    return this.view;
  }
}

export function numberOf(operand: Operand): number {
  return operand.kind === Kind.Long ? Number(operand.long) : operand.value;
}

export function setNumber(operand: Operand, kind: Kind, value: number | bigint): void {
  if (kind === Kind.Long) operand.setLong(BigInt(value));
  else operand.set(kind, Number(value));
}

// Cases that are the same in every run, so that what triage learns from them is too.
import { Rng } from '../base/rng.js';
import type { Case } from '../case/case.js';
import { storeCase } from '../case/convert.js';
import { type Frame, Kind } from '../case/frame.js';
import type { Judge } from '../compare/judge.js';
import type { Contract } from '../contract/contract.js';
import { Draw } from '../contract/ingredients/draw.js';
import type { ScopePart } from '../contract/spec.js';
import { writeRandomCase } from '../generate/random-case.js';
import { ScopeCases } from '../generate/scope.js';
import type { Workspace } from './workspace.js';

const SAMPLE_CASES = 2048;
const SAMPLE_MAX_LEN = 300;

export function sampleCases(
  { executor: { frame }, target: { contract, offers } }: Judge,
  maxLen: number,
  most: number,
): Case[] {
  const draw = new Draw(frame, new Rng(0), Math.min(maxLen, SAMPLE_MAX_LEN), offers);
  return Array.from({ length: Math.min(most, SAMPLE_CASES) }, () => {
    writeRandomCase(contract, draw);
    return storeCase(frame, contract.name);
  });
}

/** Those of the scope's first `combinations` that are defined. */
export function scopeCases(
  contract: Contract,
  frame: Frame,
  parts: readonly ScopePart[],
  most: number,
  combinations = parts.reduce((sum, { size }) => sum + size, 0),
): Case[] {
  const stream = new ScopeCases(contract, frame, parts, 0);
  const cases: Case[] = [];
  for (let left = combinations; left > 0 && cases.length < most; left--)
    if (stream.next()) cases.push(storeCase(frame, contract.name));
  return cases;
}

/** How many different calls a function has. Only one that takes nothing but integers has few. */
function callsOf({ params }: Contract): number {
  const isInteger = (kind: Kind): boolean => kind === Kind.Int || kind === Kind.Long || kind === Kind.Size;
  return params.reduce(
    (calls, { kind, min, max }) => calls * (isInteger(kind) ? max - min + 1 : Infinity),
    1,
  );
}

/** A part of a function's scope. With `everyCall`, it has all the calls that there are. */
export type ScopeFacts = Pick<ScopePart, 'description' | 'size'> & { readonly everyCall: boolean };

export function describeScopes(
  workspace: Workspace,
  { names, maxLen }: { names: readonly string[]; maxLen: number },
): ScopeFacts[][] {
  return names.map((name) =>
    workspace.scope(name, maxLen).map(({ description, size }) => ({
      description,
      size,
      everyCall: size >= callsOf(workspace.contract(name)),
    })),
  );
}

import { nearest, printable } from '../base/text.js';
import { totalBytes } from '../case/case.js';
import { type Failure, failureOf } from '../case/outcome.js';
import type { Loss } from '../gate/offers.js';
import type { FoundCause } from '../report/found-cause.js';
import { catalogOf } from './catalog.js';
import { unshrunk } from './causes.js';
import { sampleCases } from './fixed-cases.js';
import { deathVerdict } from './run-case.js';
import type { Workspace } from './workspace.js';

/** From which to take a short call for the report. */
const CANDIDATES = 64;
const MAX_LEN = 4;

function failureFor(workspace: Workspace, { name, result }: Loss): Failure {
  if (result !== undefined) return failureOf('goes without', result);
  const { functions, otherExports } = catalogOf(workspace);
  const info = functions.find((other) => other.name === name);
  if (info?.exported) return failureOf('not callable', info.skipped);
  const near = nearest(name, otherExports);
  return failureOf('not exported', near && `${printable(near)} to be ${name}`);
}

/** The finding that the port has lost a function, or a result of one. It has a case, so it is a report like any other. */
export function missingCause(workspace: Workspace, loss: Loss): FoundCause {
  const judge = workspace.oracleAlone(loss.name);
  const [subject] = sampleCases(judge, MAX_LEN, CANDIDATES).sort((a, b) => totalBytes(a) - totalBytes(b));
  const failure = failureFor(workspace, loss);
  const verdict = deathVerdict(judge, subject, { failure, side: 'port' });
  const traits = loss.result === undefined ? [] : [{ id: loss.result }];
  const profile = {
    mark: 'new',
    way: 'missing',
    sort: 'missing',
    head: 'missing',
    symptoms: [],
    traits,
  } as const;
  return unshrunk(judge.target, { verdict, profile }, false, 0);
}

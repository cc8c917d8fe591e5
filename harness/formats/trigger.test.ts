import { expect, test } from 'vitest';
import { failed, failureOf } from '../case/outcome.js';
import { failureDivergence } from '../compare/compare.js';
import { caseOf } from '../families/calls.js';
import { acceptedBy } from '../gate/known.js';
import { contracts, judgeOf, trialOf } from '../testing/in-process.js';
import { failingCaseOf } from '../triage/trial.js';
import { decodeTrigger, encodeTrigger, signatureOf } from './trigger.js';

const subject = caseOf('strlen', `${'\\'.repeat(300)}\0`);
const failing = (port) =>
  failingCaseOf(contracts.get('strlen'), { verdict: judgeOf('strlen', port).run(subject) });
const dying = (...why) => {
  const failure = failureOf(...why);
  const verdict = {
    ...failing(() => 0).verdict,
    actual: failed(failure),
    divergence: failureDivergence(failure),
  };
  return failingCaseOf(contracts.get('strlen'), { verdict });
};

test.for([
  ['return-type (the boolean)', () => failing(() => true)],
  ["return-type (JavaScript's null)", () => failing(() => null)],
  ['return-type (undefined)', () => failing(() => undefined)],
  ['heap (frees a pointer that is not a live block from malloc)', () => failing((env, s) => env.free(s))],
  ['crash (is killed by SIGSEGV)', () => dying('signal', 'SIGSEGV')],
  ['crash (ends its process with exit code N)', () => dying('exit', 7)],
])('an entry that names %s in words covers that failure, and its signature stays', async ([words, make]) => {
  const failingCase = make();
  const signature = `strlen: ${words}: length 255+, byte 0x5c`;
  expect(signatureOf('strlen', failingCase.profile)).toBe(signature);
  const trigger = { sort: words, symptoms: [], traits: ['punctuation'] };
  const accepted = await acceptedBy(
    trialOf('strlen', () => 0),
    { signature, trigger },
    failingCase,
  );
  expect(accepted).toMatchObject({ inferred: false, trigger: { traits: [{ id: 'punctuation' }] } });
});

test('a report gives back the roles of its traits, also one that does not list them', () => {
  const { profile } = failingCaseOf(contracts.get('sscanf'), {
    verdict: judgeOf('sscanf', () => 0).run(
      caseOf('sscanf', `${'\\'.repeat(300)} 1\0`, '%*s%*d%n\0', '####'),
    ),
  });
  const document = encodeTrigger(profile);
  expect(Object.keys(document.roles)).toEqual(['settings', 'lengths', 'bytes', 'chance']);
  for (const stored of [document, { ...document, roles: undefined }])
    expect(encodeTrigger(decodeTrigger({ kind: 'memory' }, stored))).toEqual(document);
});

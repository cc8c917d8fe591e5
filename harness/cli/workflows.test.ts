import { readdirSync, readFileSync } from 'node:fs';
import { createLinter } from 'actionlint';
import { expect, test } from 'vitest';
import { parseAllDocuments } from 'yaml';
import { inRepository } from '../testing/cli.js';

const text = (path) => readFileSync(inRepository(path), 'utf8');
const lint = async (yaml) => (await createLinter())(yaml, 'workflow.yml').map(({ message }) => message);

test.for(readdirSync(inRepository('.github/workflows')))('actionlint passes %s', async (name) => {
  expect(await lint(text(`.github/workflows/${name}`))).toEqual([]);
});

test('actionlint passes the workflow that the manual offers', async () => {
  expect(await lint(text('docs/pull-request.yml'))).toEqual([]);
});

test.for([
  ['fail-fast:', 'failfast:', /failfast/],
  ['needs: start', 'needs: begin', /begin/],
  ['matrix.shard', 'matrix.part', /part/],
  ['17 2 * * *', '17 2 * *', /CRON/],
])('actionlint fails once %s is %s', async ([right, wrong, message]) => {
  const broken = text('.github/workflows/nightly.yml').replace(right, wrong);
  expect((await lint(broken)).join('\n')).toMatch(message);
});

test('the Kubernetes Jobs run the three steps, with a shard for each completion', () => {
  const documents = parseAllDocuments(text('docs/nightly-kubernetes.yaml'));
  expect(documents.flatMap(({ errors }) => errors)).toEqual([]);
  const jobs = documents.map((document) => document.toJS()).filter(({ kind }) => kind === 'Job');
  expect(jobs[1].spec.completionMode).toBe('Indexed');
  expect(jobs.map(({ spec }) => spec.template.spec.containers[0].command)).toEqual([
    ['.ci/nightly', 'start'],
    ['.ci/nightly', 'shard', '$(JOB_COMPLETION_INDEX)', String(jobs[1].spec.completions)],
    ['.ci/nightly', 'finish'],
  ]);
});

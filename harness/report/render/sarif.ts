import { createHash } from 'node:crypto';
import { posix } from 'node:path';
import { count } from '../../base/text.js';
import type { Report } from '../../formats/report-schema.js';
import { givens } from '../contrast.js';
import type { RunResult } from '../read-run.js';
import { opinionText } from '../text.js';
import { brief, outlineOf, type ShownReport } from './outline.js';

const SCHEMA = 'https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json';

/** Code scanning shows no more than this, and refuses a file with five times as many. */
const MAX_RESULTS = 5000;

const HELP =
  'Run the command after "Replay" to see the divergence, and mend the port. To keep it, record it with `libcdiff accept`: the next upload then closes the alert.';

type Rule = Report['kind'] | 'result';

const RULES: Readonly<Record<Rule, string>> = {
  result: 'The port gives a different result',
  return: 'The port returns a different value',
  'return-type': 'The port returns a value of the wrong type',
  allocation: 'The port allocates a different result',
  pointer: 'The port stores a different pointer',
  memory: 'The port leaves different bytes in memory',
  errno: 'The port leaves a different errno',
  throw: 'The port throws',
  hang: 'The port does not return',
  crash: 'The port crashes, or exhausts memory',
  heap: 'The port misuses the heap',
  callback: 'The port passes a comparator what C does not allow',
  growth: 'The work of the port grows faster than it should',
  declined: 'The port declines a case that it got right before',
  missing: 'The port lacks a function or a result that it had before',
};

/** In a message, `{0}` is a placeholder and `[text](target)` is a link (sections 3.11.5 and 3.11.6). */
function message(...paragraphs: string[]): { text: string } {
  const literal = (text: string): string =>
    text.replace(/[{}]/g, '$&$&').replace(text.includes('](') ? /[\\[\]]/g : /\\(?=[\\[\]])/g, '\\$&');
  return { text: paragraphs.map((text) => literal(brief(text))).join('\n\n') };
}

const notification = (level: string, text: string): object => ({ level, message: message(text) });

/** The trip through UTF-8 replaces a lone surrogate, on which `encodeURIComponent` would throw. */
function artifactLocation(path: string): object {
  const uri = posix.normalize(Buffer.from(path).toString()).split('/').map(encodeURIComponent).join('/');
  return posix.isAbsolute(path) ? { uri: `file://${uri}` } : { uri, uriBaseId: '%SRCROOT%' };
}

/** An alert is known by its rule as well as its fingerprint, so a kind that the signature does not fix is no rule. */
function ruleOf({ kind, signature }: Report): Rule {
  return signature.includes(`: ${kind}`) ? kind : 'result';
}

/** The only fingerprint that code scanning reads, in the form that its upload action computes from a line of source. */
function fingerprintOf({ signature }: Report): string {
  return `${createHash('sha256').update(signature).digest('hex').slice(0, 16)}:1`;
}

function result({ file, report }: ShownReport, folder: string): object {
  const { source, origin } = report;
  const line = Math.max(1, source?.line ?? 1);
  return {
    ruleId: ruleOf(report),
    ruleIndex: Object.keys(RULES).indexOf(ruleOf(report)),
    level: 'error',
    message: message(
      // The first sentence is the alert's title.
      report.summary.replace(/(?<!\?)$/, '.'),
      `Call: ${report.call}`,
      ...givens(report).map((given) => `Given: ${given}`),
      ...[...opinionText(report), ...(report.explanation ?? [])].map((note) => `Note: ${note}`),
      `Replay: ${report.reproduce}`,
    ),
    // Code scanning refuses a result that has no file.
    locations: [
      {
        physicalLocation: {
          artifactLocation: artifactLocation(source?.file ?? origin.port ?? posix.join(folder, file)),
          region: { startLine: line, startColumn: 1, endLine: line },
        },
        logicalLocations: [{ name: report.function, kind: 'function' }],
      },
    ],
    partialFingerprints: { primaryLocationLineHash: fingerprintOf(report) },
    properties: { signature: brief(report.signature), report: brief(file) },
  };
}

/**
 * SARIF 2.1.0 as GitHub's code scanning reads it. That ignores `suppressions`, so only new divergences are results.
 * There is no `automationDetails`, which would override the `category` that the upload is given.
 */
export function renderSarif(run: RunResult): string {
  const { summary, folder } = run;
  const { state, headline, reports, exitCode, remarks } = outlineOf(run);
  const fresh = reports.filter(({ status }) => status === 'new');
  const excess = fresh.length - MAX_RESULTS;
  const rules = Object.entries(RULES).map(([id, text]) => ({
    id,
    name: id,
    shortDescription: { text },
    fullDescription: { text: `${text}, on a call that the oracle defines the answer to.` },
    help: { text: HELP.replaceAll('`', ''), markdown: HELP },
    defaultConfiguration: { level: 'error' },
    properties: { tags: ['correctness'], precision: 'very-high', 'problem.severity': 'error' },
  }));
  const invocation = {
    executionSuccessful: state !== 'error',
    exitCode,
    exitCodeDescription: headline,
    toolExecutionNotifications: [
      ...(state === 'error' ? [notification('error', headline)] : []),
      ...(excess > 0
        ? [notification('warning', `Left out for lack of room: ${count(excess, 'new divergence')}.`)]
        : []),
      ...remarks.map((remark) => notification('note', remark)),
    ],
  };
  const log = {
    $schema: SCHEMA,
    version: '2.1.0',
    runs: [
      {
        tool: { driver: { name: 'libcdiff', version: brief(summary.environment.libcdiff), rules } },
        invocations: [invocation],
        results: fresh.slice(0, MAX_RESULTS).map((shown) => result(shown, folder)),
      },
    ],
  };
  return `${JSON.stringify(log, null, 2)}\n`;
}

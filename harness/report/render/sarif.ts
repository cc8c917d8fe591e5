import { createHash } from 'node:crypto';
import { posix } from 'node:path';
import { givens } from '../contrast.js';
import type { Report } from '../formats/report-schema.js';
import type { RunResult } from '../read-run.js';
import { remarksOf, verdictOf } from '../verdict.js';
import { brief, type Entry, outlineOf } from './outline.js';

const SCHEMA = 'https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json';

const RULES: Readonly<Record<Report['kind'], string>> = {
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
};

/** In a message, `{0}` is a placeholder and `[text](target)` is a link (sections 3.11.5 and 3.11.6). */
function message(...paragraphs: string[]): { text: string } {
  const literal = (text: string): string =>
    text.replace(/[{}]/g, '$&$&').replace(text.includes('](') ? /[\\[\]]/g : /\\(?=[\\[\]])/g, '\\$&');
  return { text: paragraphs.map((text) => literal(brief(text))).join('\n\n') };
}

/** The trip through UTF-8 replaces a lone surrogate, on which `encodeURIComponent` would throw. */
function artifactLocation(path: string): object {
  const uri = posix.normalize(Buffer.from(path).toString()).split('/').map(encodeURIComponent).join('/');
  return posix.isAbsolute(path) ? { uri: `file://${uri}` } : { uri, uriBaseId: '%SRCROOT%' };
}

function result({ file, report, status, reason = '' }: Entry, folder: string, ruleIndex: number): object {
  const { source, origin } = report;
  return {
    ruleId: report.kind,
    ruleIndex,
    level: status === 'new' ? 'error' : 'note',
    message: message(
      report.summary,
      `Call: ${report.call}`,
      ...givens(report).map((given) => `Given: ${given}`),
      ...(report.explanation ?? []).map((note) => `Note: ${note}`),
      `Replay: ${report.reproduce}`,
    ),
    // Code scanning refuses a result that has no file.
    locations: [
      {
        physicalLocation: {
          artifactLocation: artifactLocation(source?.file ?? origin.port ?? posix.join(folder, file)),
          region: { startLine: Math.max(1, source?.line ?? 1) },
        },
        logicalLocations: [{ name: report.function, kind: 'function' }],
      },
    ],
    partialFingerprints: { 'signature/v1': createHash('sha256').update(report.signature).digest('hex') },
    // An empty list says "not suppressed", where none would say "not looked into".
    suppressions:
      status === 'known' ? [{ kind: 'external', status: 'accepted', justification: brief(reason) }] : [],
    properties: { signature: brief(report.signature), report: brief(file) },
  };
}

/** SARIF 2.1.0, with a rule for each kind of divergence. */
export function renderSarif(run: RunResult): string {
  const { summary, folder } = run;
  const { state, headline, entries } = outlineOf(run);
  const kinds = Object.keys(RULES);
  const rules = Object.entries(RULES).map(([id, text]) => ({
    id,
    shortDescription: { text },
    fullDescription: { text: `${text}, on a call that the oracle defines the answer to.` },
    help: { text: 'Replay the report and mend the port, or record it as known with libcdiff accept.' },
    defaultConfiguration: { level: 'error' },
  }));
  const invocation = {
    executionSuccessful: state !== 'error',
    exitCode: verdictOf(summary).exitCode,
    exitCodeDescription: headline,
    toolExecutionNotifications: [
      ...(state === 'error' ? [{ level: 'error', message: message(headline) }] : []),
      ...remarksOf(summary).map((remark) => ({ level: 'note', message: message(remark) })),
    ],
  };
  const log = {
    $schema: SCHEMA,
    version: '2.1.0',
    runs: [
      {
        tool: { driver: { name: 'libcdiff', version: brief(summary.environment.libcdiff), rules } },
        invocations: [invocation],
        results: entries.map((entry) => result(entry, folder, kinds.indexOf(entry.report.kind))),
      },
    ],
  };
  return `${JSON.stringify(log, null, 2)}\n`;
}

import { dirname, relative, resolve } from 'node:path';
import { printable } from '../../base/text.js';
import { packagePath } from '../../base/package.js';
import type { Report } from '../formats/report-schema.js';
import { toYaml } from '../formats/yaml-text.js';

/** A string literal in which nothing can end a line or act on a terminal. */
const literal = (text: string): string =>
  JSON.stringify(text).replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);

/** A test file finds the port from where it lies, if that is known, and otherwise from the working folder. */
function portExpression(port: string, out: string | undefined): string {
  if (out === undefined) return literal(port);
  const path = relative(dirname(resolve(out)), resolve(port))
    .split('/')
    .map(encodeURIComponent)
    .join('/');
  return `new URL(${literal(`./${path}`.replace('./../', '../'))}, import.meta.url)`;
}

/** A vitest file that fails until the port is mended. It holds the case, so it needs no report. */
export function renderVitest(
  report: Report,
  port = report.origin.port ?? packagePath('dist/ports/index.js'),
  out?: string,
): string {
  const { contracts } = report.origin;
  // Only a report can hold a history.
  const yaml = toYaml(report.history ? report : { version: 1, cases: [report.case] });
  return `// ${printable(report.summary)}
import { replayText } from 'libcdiff';
import { test } from 'vitest';

const cases = \`
${yaml.replace(/[\\`$]/g, '\\$&')}\`;

test(${literal(report.call)}, { timeout: 60_000 }, async () => {
  await replayText(${portExpression(port, out)}, cases${contracts === undefined ? '' : `, { contracts: ${portExpression(contracts, out)} }`});
});
`;
}

import { dirname, relative, resolve } from 'node:path';
import { compileFunction } from 'node:vm';
import { orUndefined } from '../../base/errors.js';
import { packagePath } from '../../base/package.js';
import { printable } from '../../base/text.js';
import type { Report } from '../../formats/report-schema.js';
import { toYaml } from '../../formats/yaml-text.js';
import { stringLiteral } from '../javascript.js';
import { opinionText } from '../text.js';

/** A test file finds the port from where it lies, if that is known, and otherwise from the working folder. */
function portExpression(port: string, out: string | undefined): string {
  if (out === undefined) return stringLiteral(port);
  const path = relative(dirname(resolve(out)), resolve(port))
    .split('/')
    .map(encodeURIComponent)
    .join('/');
  return `new URL(${stringLiteral(`./${path}`.replace('./../', '../'))}, import.meta.url)`;
}

const VALUE = String.raw`(?:"(?:[ !#-[\]-~]|\\["\\bfnrt]|\\u[\da-f]{4})*"|-?\d+(?:n|(?:\.\d+)?(?:e[+-]\d+)?)|-?Infinity|NaN|true|false|null|undefined)`;
const listOf = (item: string): string => `(?:${item}(?:, ${item})*)?`;
const CALL = new RegExp(String.raw`^([A-Za-z_$][\w$]*)(\(${listOf(VALUE)}\))$`);
const RESULT = new RegExp(
  String.raw`^(?:${VALUE}|\[${listOf(VALUE)}\]|\{ ${listOf(`[a-z]+: ${VALUE}`)} \})$`,
);

/** False for a reserved word, and for a name that the generated test uses itself. */
function isFreeName(name: string): boolean {
  const code = `"use strict"; async function test(port, expect, cases, replayText, URL, resolve) { let ${name}; }`;
  return orUndefined(() => compileFunction(code)) !== undefined;
}

/** The call of an adapted function, for its author. A report is data, so only literals go from it into code. */
function directCall({ function: name, javascript, history }: Report, module: string): string | undefined {
  const [, given, args] = CALL.exec(javascript?.call ?? '') ?? [];
  if (!javascript?.exported || history || !args || !/^\w+$/.test(name)) return undefined;
  const { gave, expected } = javascript;
  if (![gave, expected].every((result) => result === undefined || RESULT.test(result))) return undefined;
  const callee = isFreeName(given) ? given : 'inner';
  const assertion =
    gave === undefined
      ? `expect(() => ${callee}${args}).not.toThrow()`
      : `expect(${callee}${args}).${expected === undefined ? `not.toEqual(${gave})` : `toBe(${expected})`}`;
  return `  const port = await import(${module});
  const ${callee} = (port.${name} ?? port.default.${name}).inner;
  ${assertion};

`;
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
  const location = portExpression(port, out);
  const direct = directCall(report, out === undefined ? `resolve(${location})` : `${location}.href`) ?? '';
  return `${[report.summary, ...opinionText(report)].map((line) => `// ${printable(line)}`).join('\n')}
${direct && out === undefined ? "import { resolve } from 'node:path';\n" : ''}import { replayText } from 'libcdiff';
import { ${direct && 'expect, '}test } from 'vitest';

const cases = \`
${yaml.replace(/[\\`$]/g, '\\$&')}\`;

test(${stringLiteral(report.javascript?.call ?? report.call)}, { timeout: 60_000 }, async () => {
${direct}  await replayText(${location}, cases${contracts === undefined ? '' : `, { contracts: ${portExpression(contracts, out)} }`});
});
`;
}

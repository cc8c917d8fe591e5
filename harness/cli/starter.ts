// The init command, which writes a port of stubs and a test for it.
import { existsSync, lstatSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { UsageError } from '../base/errors.js';
import { onFile, prepareFolder } from '../base/files.js';
import { printable, shellPath } from '../base/text.js';
import { Kind } from '../case/frame.js';
import type { Contract } from '../contract/contract.js';
import { ReturnKind } from '../contract/returns.js';
import { select } from '../contract/selection.js';
import { libcContracts } from '../families/catalog.js';
import { prototypeOf } from '../report/prototype.js';
import { print } from './terminal.js';

const PARAMETER_TYPES: Partial<Record<Kind, string>> = {
  [Kind.Pointer]: 'Ptr',
  [Kind.Slot]: 'Ptr',
  [Kind.Size]: 'Size',
  [Kind.Long]: 'bigint',
  [Kind.Callback]: 'Comparator',
};

const RETURN_TYPES: Partial<Record<ReturnKind, string>> = {
  [ReturnKind.Void]: 'void',
  [ReturnKind.Size]: 'Size',
  [ReturnKind.Long]: 'bigint',
  [ReturnKind.Pointer]: 'Ptr',
  [ReturnKind.Allocated]: 'Ptr',
};

function stub(contract: Contract): string {
  const { name, params, returns, variadic } = contract;
  const list = [
    'env: Env',
    ...params.map(
      (param) =>
        `${param.name}: ${param.resource?.given?.portType ?? PARAMETER_TYPES[param.kind] ?? 'number'}`,
    ),
  ];
  if (variadic) list.push(`...args: ${variadic.areOutputs ? 'Ptr' : 'Variadic'}[]`);
  return `/** ${prototypeOf(contract)} */
export function ${name}(${list.join(', ')}): ${RETURN_TYPES[returns.kind] ?? 'number'} {
  throw new Error('${name} is not written yet');
}
`;
}

function portText(contracts: readonly Contract[]): string {
  const stubs = contracts.map(stub).join('\n');
  const types = ['Comparator', 'Env', 'FilePtr', 'Ptr', 'Size', 'Variadic'].filter((type) =>
    stubs.includes(`: ${type}`),
  );
  return `// A pointer is an offset into env.mem, and 0 is NULL.\nimport type { ${types.join(', ')} } from 'libcdiff/ports';\n\n${stubs}`;
}

/**
 * For the project's test runner, and otherwise plain JavaScript for node:test, which needs no compiler. jest runs a
 * test as CommonJS unless it is told otherwise, and runs TypeScript only through a transformer.
 */
function testOf(port: string): { file: string; text: string } {
  const manifest = existsSync('package.json') ? readFileSync('package.json', 'utf8') : '';
  const isVitest = manifest.includes('"vitest"');
  const isJest = !isVitest && /"(ts-)?jest"/.test(manifest);
  const hasTransformer = /"(ts-jest|@swc\/jest|@babel\/preset-typescript|esbuild-jest)"/.test(manifest);
  const typed = isJest ? hasTransformer : isVitest;
  const isModule =
    !isJest ||
    (manifest.includes('experimental-vm-modules') && (typed || /"type":\s*"module"/.test(manifest)));

  const runner = isJest ? '@jest/globals' : isVitest ? 'vitest' : 'node:test';
  const isTestGlobal = isJest && (!typed || manifest.includes('"@types/jest"'));
  const imports = [
    ...(isTestGlobal ? [] : [`import { test } from '${runner}';`]),
    typed || isModule ? "import { fuzzPort } from 'libcdiff';" : "const { fuzzPort } = require('libcdiff');",
  ];
  const location = isModule
    ? `new URL('./${encodeURIComponent(basename(port)).replaceAll("'", '%27')}', import.meta.url)`
    : `__dirname + ${JSON.stringify(`/${basename(port)}`)}`;
  const body = `async () => {\n  await fuzzPort(${location}, { stress: ['all'] });\n}`;
  const args = isJest ? `${body}, 300_000` : `{ timeout: 300_000 }, ${body}`;
  return {
    file: port.replace(/\.m?ts$/, `.test.${typed ? 'ts' : isJest ? 'js' : 'mjs'}`),
    text: `${imports.join('\n')}\n\ntest('the port agrees with glibc', ${args});\n`,
  };
}

/** Writes both files, or neither. */
export function runInit(words: readonly string[], { port }: { port: string }): void {
  if (!/\.m?ts$/.test(port))
    throw new UsageError(`${printable(port)}: init writes TypeScript, so name a .ts file.`);
  const files = [{ file: port, text: portText(select([...libcContracts().values()], words)) }, testOf(port)];
  prepareFolder(dirname(port));
  const taken = files.find(({ file }) => lstatSync(file, { throwIfNoEntry: false }));
  if (taken)
    throw new UsageError(
      `${printable(taken.file)}: the file exists, and init overwrites nothing. Name another with --port.`,
    );
  for (const { file, text } of files) onFile('write', file, () => writeFileSync(file, text, { flag: 'wx' }));
  print(
    printable(`Wrote ${port} and ${files[1].file}. Fill in the functions, then run:`),
    `  npx libcdiff fuzz --port ${shellPath(port)} --stress all`,
  );
}

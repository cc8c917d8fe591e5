import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect } from 'vitest';
import { caseOf } from '../families/calls.js';
import { expectRefusal, test } from '../testing/cli.js';
import { causesOf, loadedIn, trialOf } from '../testing/in-process.js';
import { exportedFunction } from './exports.js';
import { instrumentPort } from './probes/instrumented.js';

const MEASURE = '(mem, s) => { const n = mem.indexOf(0, s) - s; return FAULT; }';
const [RIGHT, WRONG] = ['n', 'n === 3 ? 4 : n'];
const ESM = `export const measure = ${MEASURE};`;
const CJS = `exports.measure = ${MEASURE};`;
const STRLEN = 'export const strlen = ({ mem }, s) => measure(mem, s);';
const importing = (specifier) => `import { measure } from '${specifier}'; ${STRLEN}`;
const tsconfig = (compilerOptions) => JSON.stringify({ compilerOptions });

/** The first file is the port. A text that starts with an arrow is where a link leads. */
function writeProject(folder, files, fault = RIGHT) {
  for (const [name, text] of Object.entries(files)) {
    if (!text.startsWith('-> ')) folder.write(name, text.replace('FAULT', fault));
    else {
      mkdirSync(join(folder.path, name, '..'), { recursive: true });
      symlinkSync(join(folder.path, text.slice(3)), join(folder.path, name));
    }
  }
  return Object.keys(files)[0];
}

const PROJECTS = {
  'TypeScript in several files': {
    'my libc #1/port.ts': `export enum Other { A }; ${importing('./measure.js')}`,
    'my libc #1/measure.ts': ESM.replace('s)', 's: number)'),
  },
  'stars in its names, beside files that match them as patterns': {
    'a*/p*.ts': `class Plain { field?: number }; if ('field' in new Plain()) throw 'the tsconfig is ignored';
      import.meta.url; ${importing('./m*.js')}`,
    'a*/m*.ts': ESM,
    'a*/p.ts': 'throw 1',
    'a!/p!.ts': 'throw 1',
    'tsconfig.json': tsconfig({ useDefineForClassFields: false }),
  },
  'TypeScript that is required in a folder with a star': {
    'a*/port.cjs': `exports.strlen = ({ mem }, s) => measure(mem, s); const { measure } = require('./measure.ts');`,
    'a*/measure.ts': ESM,
    'a!/measure.ts': 'throw 1',
  },
  'a backslash and other odd characters in its path': {
    'a\\b "[?]{%20}/port.ts': `import.meta.url; ${importing('./measure.js')}`,
    'a\\b "[?]{%20}/measure.ts': ESM,
  },
  'a module in a CommonJS package': {
    'port.js': `${ESM} ${STRLEN}`,
    'package.json': '{ "type": "commonjs" }',
  },
  'paths, through extends': {
    'src/port.ts': importing('@lib/measure'),
    'lib/measure.ts': ESM,
    'tsconfig.json': '{ "extends": "./config/base.json", /* a comment */ }',
    'config/base.json': tsconfig({ paths: { '@lib/*': ['../lib/*'] } }),
  },
  baseUrl: {
    'src/port.ts': importing('lib/measure'),
    'src/lib/measure.ts': ESM,
    'tsconfig.json': tsconfig({ baseUrl: 'src' }),
  },
  'paths in a referenced tsconfig': {
    'src/port.ts': importing('~/measure'),
    'src/measure.ts': ESM,
    'tsconfig.json': '{ "files": [], "references": [{ "path": "./tsconfig.app.json" }] }',
    'tsconfig.app.json': tsconfig({ paths: { '~/*': ['./src/*'] } }),
  },
  'export =, with import and __dirname': {
    'port.ts': `import fs = require('fs'); import { join } from 'path'; import measure = require('./lib/measure');
      fs.statSync(join(__dirname, 'port.ts'));
      export = { strlen: ({ mem }, s: number) => measure(mem, s) };`,
    'lib/measure.ts': `require('fs').statSync(__dirname + '/measure.ts'); export = ${MEASURE};`,
  },
  'a require inside a function, of a module that is also imported': {
    'port.ts': `import { state } from './state';
      state.ready = true;
      if (require.main === module) process.exit(1);
      export function strlen({ mem }, s) { return s < 0 ? require('absent') : require('./lib/measure').measure(mem, s); }`,
    'state.ts': 'export const state = { ready: false };',
    'lib/measure.ts': `if (!require('../state').state.ready) throw new Error('another copy'); ${ESM}`,
  },
  'a computed require': {
    'port.cts': `const { measure } = require('./lib/' + ['measure'][0]); ${STRLEN}`,
    'lib/measure.js': CJS,
    'lib/notes.md': '# Not code',
  },
  'a computed import': {
    'port.mts': `const { measure } = await import(\`./lib/\${['measure'][0]}.js\`); ${STRLEN}`,
    'lib/measure.ts': `await null; ${ESM}`,
    'lib/broken.js': 'let = = 1;',
  },
  'JavaScript that requires TypeScript': {
    'port.js': "const { measure } = require('./lib'); exports.strlen = ({ mem }, s) => measure(mem, s);",
    'lib/index.ts': "export { measure } from './measure.js';",
    'lib/measure.ts': ESM,
  },
  'a barrel that re-exports types': {
    'port.ts': "export { Length, strlen, Ptr } from './barrel';",
    'barrel.ts': `export { Length } from './types'; export { Ptr } from './declared'; export const here = __dirname; ${ESM} ${STRLEN}`,
    'types.ts': 'export type Length = number;',
    'declared.d.ts': 'export type Ptr = number;',
  },
  'experimental decorators': {
    'port.ts': `const twice = (_: object, __: string, own: PropertyDescriptor) => { own.value = ${MEASURE}; };
      const marked = (..._: unknown[]) => {};
      class Text { @twice measure(@marked mem?: Uint8Array, s?: number) { return -1; } }
      const { measure } = new Text(); ${STRLEN}`,
    'tsconfig.json': tsconfig({ experimentalDecorators: true }),
  },
  'a .tsx file among the imports': {
    'port.ts': importing('./view'),
    'view.tsx': `import './view.css'; export const View = () => <b>text</b>; ${ESM}`,
    'view.css': 'b { color: red }',
  },
  'an object that uses this': {
    'port.ts': `export default { measure: ${MEASURE}, strlen({ mem }, s) { return this.measure(mem, s); } };`,
  },
  'an instance of a class': {
    'port.ts': `class Base { #measure = ${MEASURE}; strlen({ mem }, s) { return this.#measure(mem, s); } }
      export default new (class extends Base {})();`,
  },
  'compiled CommonJS with a default export': {
    'port.js': `Object.defineProperty(exports, '__esModule', { value: true });
      exports.default = { measure: ${MEASURE}, strlen({ mem }, s) { return this.measure(mem, s); } };`,
  },
  'a sloppy package that looks for another': {
    'port.mjs': importing('old'),
    'node_modules/old/index.js': `#!/usr/bin/env node
      if (!module.parent) process.exit(1);
      try { require('optional'); } catch (error) {}
      with (require('./package.json')) octal = 010;
      delete globalThis.octal; ${CJS}`,
    'node_modules/old/package.json': '{}',
  },
  'import.meta, a file URL and JSON': {
    'port.mjs': `import { createRequire } from 'node:module';
      import names from './lib/names.json' with { type: 'json' };
      const { url } = await import(new URL('./lib/where.mjs', import.meta.url));
      const { measure } = createRequire(url)(names.measure); ${STRLEN}`,
    'lib/names.json': '{ "measure": "./measure.cjs" }',
    'lib/where.mjs': 'export const { url } = import.meta;',
    'lib/measure.cjs': CJS,
  },
};

test.for(Object.keys(PROJECTS))(
  'a port with %s is green when right, and red when wrong',
  async (name, { folder }) => {
    const calls = [];
    for (const fault of [RIGHT, WRONG]) {
      const { exports } = await loadedIn(folder, writeProject(folder, PROJECTS[name], fault));
      calls.push((await causesOf(trialOf('strlen', exports), { cases: 300 })).map(({ call }) => call));
    }
    expect(calls).toEqual([[], ['strlen("aaa")']]);
  },
);

const COUNTING = 'let calls = 0; const count = () => (calls > 1e9 ? 0 : ++calls);';
const PACKAGES = {
  'a CommonJS package': {
    'port.ts': "export { strlen } from 'libc';",
    'node_modules/libc/index.js': "module.exports = require('./count');",
    'node_modules/libc/count.js': `${COUNTING} exports.strlen = count;`,
  },
  'an ES package': {
    'port.ts': "export * from 'libc';",
    'node_modules/libc/package.json': '{ "type": "module", "exports": { "import": "./count.js" } }',
    'node_modules/libc/count.js': `${COUNTING} export const strlen = await count;`,
  },
  'a linked workspace': {
    'port.ts': "export { strlen } from '@own/libc';",
    'packages/libc/package.json': '{ "main": "count.ts" }',
    'packages/libc/count.ts': `${COUNTING} export const strlen: () => number = count;`,
    'node_modules/@own/libc': '-> packages/libc',
  },
  'a package, by its own file': { 'node_modules/libc/count.js': `${COUNTING} exports.strlen = count;` },
  'a package that createRequire loads': {
    'port.mjs':
      "import { createRequire } from 'module'; export default createRequire(import.meta.url)('libc/count');",
    'node_modules/libc/count.js': `${COUNTING} exports.strlen = count;`,
  },
};

test.for(Object.keys(PACKAGES))('%s has fresh state in each copy, and probes', async (name, { folder }) => {
  const port = await loadedIn(folder, writeProject(folder, PACKAGES[name]));
  const twice = (exports) => [1, 2].map(() => exportedFunction(exports, 'strlen')());
  expect([twice(port.exports), twice(await port.copy())]).toEqual([
    [1, 2],
    [1, 2],
  ]);

  const { instantiate, probe, inventory } = await instrumentPort(port.program);
  expect(twice(await instantiate())).toEqual([1, 2]);
  expect(inventory.sites[probe.reached[0]].owner.file).toMatch(/libc\/count\.[jt]s$/);
});

test("a function may have the name of one of JavaScript's own", () => {
  const apply = () => 0;
  expect([{ apply }, { default: () => 0 }].map((exports) => exportedFunction(exports, 'apply'))).toEqual([
    apply,
    undefined,
  ]);
});

test('feedback finds a keyword inside a package', async ({ folder }) => {
  const keyword = "Buffer.from(mem.subarray(s, s + n)).toString('latin1') === 'open sesame' ? 0 : n";
  const port = writeProject(
    folder,
    { 'port.ts': importing('old'), 'node_modules/old/index.js': CJS },
    keyword,
  );
  const { reports } = await folder.fuzz(port, { runs: 10_000 });
  expect(reports.map(({ call }) => call)).toEqual(['strlen("open sesame")']);
});

test('an ES module stays strict beside a sloppy package', async ({ folder }) => {
  const files = { 'port.mjs': `import 'old'; ${ESM} ${STRLEN}`, 'node_modules/old/index.js': 'with ({}) ;' };
  const { exports } = await loadedIn(folder, writeProject(folder, files, '(undeclared = n)'));
  const { verdict } = await trialOf('strlen', exports).run(caseOf('strlen', '\0'));
  expect(verdict.actual.failure.detail).toContain('undeclared is not defined');
});

describe('a port that can start only once is not called stateful', () => {
  const once = "Object.defineProperty(String.prototype, 'once', { value: {} });";
  test.for([
    ['in a package', { 'port.ts': importing('once'), 'node_modules/once/index.js': `${once} ${CJS}` }],
    ['in itself', { 'port.ts': `${once} ${ESM} ${STRLEN}` }],
  ])('%s', async ([, files], { folder }) => {
    folder.realWorkers = true;
    const { reports } = await folder.fuzz(writeProject(folder, files, WRONG), { runs: 300 });
    expect(reports.map(({ call, history }) => [call, history])).toEqual([['strlen("aaa")', undefined]]);
  });
});

describe('a port is refused when it', () => {
  test.for([
    ['is missing', { 'other.ts': '' }, /port.ts: cannot read/],
    ['has a syntax error', { 'port.ts': '\nexport function strlen( {;' }, /port.ts:2: .*does not load/],
    ['imports a syntax error', { 'port.ts': 'import "./a.js";', 'a.js': '\n\nlet = = 1;' }, /\/a.js:3: /],
    ['has one beside a require', { 'port.ts': 'require("fs");\nlet = = 1;' }, /port.ts:2: /],
    ['imports a missing file', { 'port.ts': 'import "./a.js";' }, /port.ts:1: .*Cannot find.*a\.js/],
    ['throws', { 'port.ts': 'type A = 1;\n\nthrow new Error("no table");' }, /port.ts:3: .*no table/],
    [
      'throws after a require',
      { 'port.ts': '// A note.\n\nrequire("fs");\nthrow new Error();' },
      /port.ts:4: /,
    ],
    ['imports CommonJS that throws', { 'port.ts': 'import "./a.js";', 'a.js': '\nnull.x;' }, /\/a.js:2: /],
    ['misspells its export', { 'port.ts': 'export const strLen = () => 0;' }, /Did you mean strlen/],
    ['exports a number', { 'port.ts': 'export const strlen = 0;' }, /strlen is not a function/],
    [
      'exports one function as its default',
      { 'port.ts': 'export default function strlen(s) { for (;;); }' },
      /nothing by name/,
    ],
    ['exports a class', { 'port.ts': 'export default class { strlen() {} }' }, /export an instance/],
    ['has a long of 16 bits', { 'port.ts': `export const LONG_BIT = 16; ${STRLEN}` }, /must be 32 or 64/],
  ])('%s', async ([, files, message], { folder }) => {
    writeProject(folder, files);
    await expect(loadedIn(folder, 'port.ts')).rejects.toMatchObject({
      exitCode: 2,
      message: expect.stringMatching(message),
    });
  });

  test('exits', async ({ folder }) => {
    folder.realWorkers = true;
    folder.write('port.ts', 'process.exit(0);');
    expectRefusal(await folder.cli('fuzz --port port.ts --jobs 1'), /^port.ts: .*exit code 0/);
  });
});

describe('what fails to load inside a call is no divergence', () => {
  const calling = (expression) => `export const strlen = () => ${expression};`;
  test.for([
    [{ 'port.ts': calling("require('absent')") }, /Cannot find module 'absent'/],
    [{ 'port.js': "exports.strlen = () => require('./a');", 'a.js': '\nlet = = 1;' }, /a.js:2: /],
    [{ 'port.ts': calling("require('./a')"), 'a.ts': 'export {}; throw new Error("no table");' }, /no table/],
    [
      { 'port.ts': `import { mesure } from './a'; ${calling('mesure()')}`, 'a.js': CJS },
      /"mesure" is imported/,
    ],
  ])('%j', async ([files, message], { folder }) => {
    const { exports } = await loadedIn(folder, writeProject(folder, files));
    await expect(trialOf('strlen', exports).run(caseOf('strlen', '\0'))).rejects.toThrow(message);
  });

  test('and the run exits with 2', async ({ folder }) => {
    const { exitCode, stderr } = await folder.cli(
      `fuzz --jobs 1 --port ${folder.write('port.ts', calling("require('absent')"))}`,
    );
    expect([exitCode, stderr]).toEqual([
      2,
      expect.stringContaining('strlen needs a module that does not load'),
    ]);
  });
});

import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, symlinkSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { execaSync } from 'execa';
import { afterEach, expect, onTestFinished, vi } from 'vitest';
import { HarnessError, UsageError } from '../base/errors.js';
import { inRepository, test as folderTest } from '../testing/cli.js';
import { checkOut } from './revision.js';

afterEach(() => vi.unstubAllEnvs());

const IDENTITY = [
  '-c',
  'user.name=test',
  '-c',
  'user.email=test@example.invalid',
  '-c',
  'protocol.file.allow=always',
];

function repository(folder, name) {
  const at = (path = '') => join(folder.path, name, path);
  const git = (...args) => execaSync('git', [...IDENTITY, ...args], { cwd: at() }).stdout;
  const write = (files) =>
    Object.entries(files).forEach(([path, text]) => folder.write(join(name, path), text));
  const link = (path, target) => {
    mkdirSync(dirname(at(path)), { recursive: true });
    symlinkSync(target, at(path));
  };
  const commit = (files = {}) => {
    write(files);
    git('add', '--all');
    git('commit', '--message', 'change');
    return git('rev-parse', 'HEAD');
  };
  write({ '.gitignore': 'node_modules\ndist\n' });
  git('init');
  return { at, git, write, link, commit };
}

const test = folderTest.extend({
  repo: async ({ folder }, use) => {
    for (const name of Object.keys(process.env)) if (name.startsWith('GIT_')) vi.stubEnv(name, undefined);
    vi.stubEnv('GIT_CONFIG_GLOBAL', '/dev/null');
    vi.stubEnv('GIT_CONFIG_NOSYSTEM', '1');
    vi.stubEnv('GIT_CEILING_DIRECTORIES', dirname(folder.path));
    mkdirSync(join(folder.path, 'tmp'));
    vi.stubEnv('TMPDIR', join(folder.path, 'tmp'));
    await use(repository(folder, 'my repo'));
  },
});

async function old(port, ref = 'HEAD') {
  const revision = await checkOut(port, ref);
  onTestFinished(revision.remove);
  const { path } = revision;
  return {
    ...revision,
    read: (file = path) => readFileSync(file.startsWith('/') ? file : join(dirname(path), file), 'latin1'),
  };
}

const leftOver = (folder) => readdirSync(join(folder.path, 'tmp'));
const exporting = (text) => `module.exports = '${text}';`;
const stateOf = (root) =>
  readdirSync(root, { recursive: true }).map((path) => [path, statSync(join(root, path)).mtimeMs]);

test('gives the exact old files, and leaves the repository as it is', async ({ repo, folder }) => {
  const wasm = Buffer.from([0, 0x61, 0x73, 0x6d, 13, 10, 10, 0xff]);
  const commit = repo.commit({
    'src/port.ts': 'old\n',
    'src/a.wasm': wasm,
    '.gitattributes': '* export-ignore',
  });
  repo.git('tag', '--annotate', '--message', 'first', 'v1');
  repo.commit({ 'src/port.ts': 'new', 'src/a.wasm': '' });
  repo.write({ 'src/port.ts': 'edited' });
  repo.git('config', 'core.splitIndex', 'true');
  repo.git('config', 'core.autocrlf', 'true');
  const before = stateOf(repo.at());

  const revision = await old(repo.at('src/port.ts'), 'v1');
  expect([revision.commit, revision.read(), revision.read('a.wasm')]).toEqual([
    commit,
    'old\n',
    wasm.toString('latin1'),
  ]);
  expect(stateOf(repo.at())).toEqual(before);
  revision.remove();
  expect(leftOver(folder)).toEqual([]);
});

test("finds the repository from the port's real folder, whatever a hook's variables say", async ({
  repo,
  folder,
}) => {
  repo.commit({ 'port.ts': 'old' });
  const other = repository(folder, 'other');
  other.commit({ 'port.ts': 'other' });
  other.link('link.ts', repo.at('port.ts'));
  const before = stateOf(other.at());
  vi.stubEnv('GIT_DIR', other.at('.git'));
  vi.stubEnv('GIT_WORK_TREE', other.at());
  vi.stubEnv('GIT_INDEX_FILE', other.at('.git/index'));
  expect((await old(other.at('link.ts'))).read()).toBe('old');
  expect(stateOf(other.at())).toEqual(before);
});

test('has every file, from a sparse checkout in a linked work tree', async ({ repo }) => {
  repo.commit({ 'src/port.ts': '', 'lib/part.ts': 'part' });
  repo.git('worktree', 'add', '../linked');
  repo.git('-C', '../linked', 'sparse-checkout', 'set', '--sparse-index', 'src');
  expect(existsSync(repo.at('../linked/lib'))).toBe(false);
  expect((await old(repo.at('../linked/src/port.ts'))).read('../lib/part.ts')).toBe('part');
});

test("packages are today's from every folder, but workspaces are old", async ({ repo }) => {
  repo.commit({ 'app/port.js': '', 'core/index.js': "module.exports = `old, ${require('inner')}`;" });
  repo.write({
    'core/index.js': exporting('new'),
    'core/node_modules/inner/index.js': exporting('inner'),
    'app/node_modules/twice/index.js': exporting('nested'),
    'node_modules/twice/index.js': exporting('root'),
    'node_modules/.store/stored/index.js': exporting('stored'),
    'dist/built/index.js': exporting('built'),
    '../node_modules/above/index.js': exporting('above'),
  });
  repo.link('node_modules/stored', '.store/stored');
  repo.link('node_modules/built', '../dist/built');
  repo.link('node_modules/broken', 'nowhere');
  repo.link('node_modules/@our/core', '../../core');
  repo.link('../node_modules/core', repo.at('core'));

  const { path, remove } = await old(repo.at('app/port.js'));
  const load = (name) => createRequire(path)(name);
  expect(['twice', 'stored', 'built', 'above', '@our/core', 'core'].map(load)).toEqual([
    'nested',
    'stored',
    'built',
    'above',
    'old, inner',
    'old, inner',
  ]);
  remove();
  expect(existsSync(repo.at('node_modules/twice/index.js'))).toBe(true);
});

test('a submodule is at its old commit, even once it is gone from the work tree', async ({
  repo,
  folder,
}) => {
  const library = repository(folder, 'library');
  library.commit({ 'part.ts': 'old' });
  repo.git('submodule', 'add', '--name', 'named', library.at(), 'lib');
  const first = repo.commit({ 'port.ts': '' });
  library.commit({ 'part.ts': 'new' });
  repo.git('submodule', 'update', '--remote');
  repo.commit();
  const part = async () => (await old(repo.at('port.ts'), first)).read('lib/part.ts');
  expect(await part()).toBe('old');
  repo.git('rm', 'lib');
  expect(await part()).toBe('old');
  rmSync(repo.at('.git/modules'), { recursive: true });
  await expect(part()).rejects.toThrow('ENOENT');
});

test('a new port has no old path, and a moved one is followed with its packages', async ({ repo }) => {
  const commit = repo.commit({ 'a/src/port.js': 'the text of the port' });
  repo.git('mv', 'a', 'b');
  repo.write({ 'added.js': 'added', 'b/node_modules/near/index.js': exporting('near') });
  expect(await old(repo.at('added.js'))).toMatchObject({ path: undefined, commit });
  const { path } = await old(repo.at('b/src/port.js'));
  expect(path).toMatch(/\/a\/src\/port\.js$/);
  expect(createRequire(path)('near')).toBe('near');
});

test('the folder is outside the repository, even if TMPDIR is inside', async ({ repo }) => {
  repo.commit({ 'src/port.ts': '' });
  vi.stubEnv('TMPDIR', repo.at('src'));
  expect((await old(repo.at('src/port.ts'))).path.startsWith(repo.at())).toBe(false);
});

test.for([
  ['a build product', 'dist/port.js', 'HEAD', {}, /ignores this file.*Build the old one.*--baseline/],
  ['no repository', '../port.ts', 'HEAD', {}, /in a git repository/],
  ['no port', 'missing.ts', 'HEAD', {}, /cannot read the port/],
  ['an unknown name', 'port.ts', 'ma\x1bin', {}, /no commit "ma\\x1bin".*shallow.*fetch-depth: 0/],
  ['an absent commit', 'port.ts', '1'.repeat(40), {}, /no commit/],
  ['a file for a commit', 'port.ts', 'HEAD:port.ts', {}, /no commit/],
  ['an exclusion', 'port.ts', '^HEAD', {}, /no commit/],
  ['a flag', 'port.ts', '--all', {}, /starts with a dash/],
  ['no git', 'port.ts', 'HEAD', { PATH: '/nowhere' }, /needs git/],
  [
    'another owner',
    'port.ts',
    'HEAD',
    { GIT_TEST_ASSUME_DIFFERENT_OWNER: '1' },
    /safe\.directory '.*my repo'$/,
  ],
])(
  '%s is refused, and leaves nothing behind',
  async ([, port, ref, variables, message], { repo, folder }) => {
    repo.commit({ 'port.ts': '', 'dist/port.js': '', '../port.ts': '' });
    for (const [name, value] of Object.entries(variables)) vi.stubEnv(name, value);
    const error = await checkOut(repo.at(port), ref).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(UsageError);
    expect(error.message).toMatch(message);
    expect(leftOver(folder)).toEqual([]);
  },
);

test('a file that git has lost is an error, and leaves nothing behind', async ({ repo, folder }) => {
  repo.commit({ 'port.ts': 'lost' });
  rmSync(repo.at(repo.git('rev-parse', 'HEAD:port.ts').replace(/^../, '.git/objects/$&/')));
  await expect(checkOut(repo.at('port.ts'), 'HEAD')).rejects.toThrow(HarnessError);
  expect(leftOver(folder)).toEqual([]);
});

test('the folder goes when the process exits', ({ repo, folder }) => {
  repo.commit({ 'port.ts': '' });
  const script = `const { checkOut } = await import(process.argv[1]);
    console.log((await checkOut(process.argv[2], 'HEAD')).path);
    process.exit();`;
  const module = inRepository('dist/harness/load/revision.js');
  const { stdout } = execaSync(process.execPath, [
    '--input-type=module',
    '-e',
    script,
    module,
    repo.at('port.ts'),
  ]);
  expect(stdout).toContain(join(folder.path, 'tmp'));
  expect(leftOver(folder)).toEqual([]);
});

test('the old port can be fuzzed, with a sibling file and a package', async ({ repo, folder }) => {
  repo.commit({
    'port.ts': `import { first } from 'digits';
      import { last } from './last.js';
      export const isdigit = (_: unknown, c: number): number => Number(c >= first && c <= last);`,
    'last.ts': 'export const last: number = 58;',
  });
  repo.write({ 'last.ts': 'export const last = 57;', 'node_modules/digits/index.js': 'exports.first = 48;' });
  const { reports, stdout } = await folder.fuzz((await old(repo.at('port.ts'))).path);
  expect(reports.map(({ call }) => call)).toEqual(['isdigit(58)']);
  expect(stdout).not.toContain('without feedback');
});

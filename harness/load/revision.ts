// A port as it was at a git revision: the repository's files from then, with today's packages.
import {
  existsSync,
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  realpathSync,
  rmSync,
  statSync,
  symlinkSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative, resolve } from 'node:path';
import { execa } from 'execa';
import { onExit } from 'signal-exit';
import { causeOf, ExplainedError, HarnessError, UsageError } from '../base/errors.js';
import { displayPath, isInside, requireFile } from '../base/files.js';
import { printable, shellWord } from '../base/text.js';
import type { Checkout } from './checkout.js';

export interface Revision {
  /** Undefined when the port did not exist yet. */
  readonly path: string | undefined;
  readonly commit: string;
  readonly checkout: Checkout;
  remove(): void;
}

const PACKAGES = 'node_modules';

/** Inside a git hook these variables are set, and would point git at another repository or index. */
const FOREIGN =
  /^GIT_(DIR|COMMON_DIR|(IMPLICIT_)?WORK_TREE|INDEX_FILE|PREFIX|NAMESPACE|QUARANTINE_PATH|(GRAFT|SHALLOW)_FILE|\w*OBJECT_DIRECTOR\w+|\w+_PATHSPECS)$/;

/** Every file and its bytes as they are, with no hook run and nothing written into the repository. */
const SETTINGS = [
  'core.sparseCheckout=false',
  'core.splitIndex=false',
  'core.fsmonitor=false',
  'core.hooksPath=/dev/null',
  'core.autocrlf=false',
  'submodule.recurse=false',
].flatMap((setting) => ['-c', setting]);

/** Gives git's output. When git fails, the `cause` of the error is its complaint. */
async function git(cwd: string, args: readonly string[], variables: NodeJS.ProcessEnv = {}): Promise<string> {
  const inherited = Object.entries(process.env).filter(([name]) => !FOREIGN.test(name));
  const { failed, code, stdout, stderr } = await execa('git', [...SETTINGS, ...args], {
    cwd,
    env: { ...Object.fromEntries(inherited), LC_ALL: 'C', ...variables },
    extendEnv: false,
    stdin: 'ignore',
    reject: false,
  });
  if (!failed) return stdout;
  if (code === 'ENOENT' || code === 'EACCES')
    throw new UsageError(
      '--since needs git, which is not on the PATH. Install it, or pass the old port with --baseline.',
    );
  const cause = stderr.split('\n')[0].replace(/^(fatal|error): /, '');
  throw new Error(`git ${args[0]} says: ${cause}`, { cause });
}

/** Undefined when git fails. */
const tryGit = (...args: Parameters<typeof git>): Promise<string | undefined> =>
  git(...args).catch((error) => (error instanceof UsageError ? Promise.reject(error) : undefined));

const shown = (path: string): string => printable(displayPath(path));

async function rootOf(port: string): Promise<string> {
  let complaint = '';
  const root = await git(dirname(port), ['rev-parse', '--show-toplevel']).catch((error: Error) => {
    if (error instanceof UsageError) throw error;
    complaint = String(error.cause);
  });
  if (root) return realpathSync(root);
  const distrusted = /dubious ownership in repository at '(.*)'/.exec(complaint)?.[1];
  throw new UsageError(
    distrusted === undefined
      ? `${shown(port)}: --since needs the port to be in a git repository, but git says: ${printable(complaint)}. Pass the old port with --baseline instead.`
      : `${shown(port)}: git will not read its repository, which belongs to another user. If you trust it, run: git config --global --add safe.directory ${shellWord(distrusted)}`,
  );
}

async function commitOf(root: string, ref: string): Promise<string> {
  // In two steps, since a suffix would become part of a search such as `:/text`.
  const object = await tryGit(root, ['rev-parse', '--verify', '--quiet', ref]);
  const commit = object && (await tryGit(root, ['rev-parse', '--verify', '--quiet', `${object}^{commit}`]));
  if (commit && /^[\da-f]+$/.test(commit)) return commit;
  throw new UsageError(
    `--since: the repository in ${shown(root)} has no commit "${printable(ref)}". Check the name, or fetch it: a shallow clone lacks the history, and in GitHub Actions the checkout needs fetch-depth: 0.`,
  );
}

/** The git directory that has a submodule's commit: that of today's checkout, or one that an earlier checkout left. */
async function storeOf(
  parent: string,
  today: string,
  name: string | undefined,
  commit: string,
): Promise<string | undefined> {
  for (const store of [join(today, '.git'), ...(name ? [join(parent, 'modules', name)] : [])]) {
    const variables = { GIT_DIR: store, GIT_WORK_TREE: '/' };
    if ((await tryGit('/', ['cat-file', '-e', commit], variables)) !== undefined)
      return git('/', ['rev-parse', '--absolute-git-dir'], variables);
  }
  return undefined;
}

/** Writes a commit's files, and those of the submodules at hand, to `today`'s path under `files`. */
async function writeFiles(files: string, today: string, store: string, commit: string): Promise<void> {
  const folder = join(files, today);
  mkdirSync(folder, { recursive: true });
  const variables = { GIT_DIR: store, GIT_WORK_TREE: folder, GIT_INDEX_FILE: join(dirname(files), 'index') };
  await git(folder, ['read-tree', commit], variables);
  await git(folder, ['checkout-index', '--all'], variables);

  const entries = await git(folder, ['ls-files', '--stage', '-z'], variables);
  rmSync(variables.GIT_INDEX_FILE, { force: true });
  const declared = await tryGit(folder, ['config', '--file', '.gitmodules', '--list', '-z'], variables);
  const names = [...(declared ?? '').matchAll(/submodule\.([^\0]+)\.path\n([^\0]+)/g)];
  for (const [, pinned, path] of entries.matchAll(/(?<=^|\0)160000 (\w+) 0\t([^\0]+)/g)) {
    const name = names.find((match) => match[2] === path)?.[1];
    const inner = await storeOf(store, join(today, path), name, pinned);
    if (inner) await writeFiles(files, join(today, path), inner, pinned);
  }
}

/** Fills `target` with links to today's packages. One that is part of the repository leads to its old files. */
async function linkPackages(checkout: Checkout, source: string, target: string): Promise<void> {
  const { root, files } = checkout;
  if (!existsSync(source) || !statSync(source).isDirectory()) return;
  // A committed link here could lead out of the scratch folder.
  if (!lstatSync(target, { throwIfNoEntry: false })?.isDirectory()) rmSync(target, { force: true });
  mkdirSync(target, { recursive: true });
  for (const name of readdirSync(source)) {
    const [entry, link] = [join(source, name), join(target, name)];
    if (name.startsWith('@')) await linkPackages(checkout, entry, link);
    else if (existsSync(entry) && !lstatSync(link, { throwIfNoEntry: false })) {
      const real = realpathSync(entry);
      const own = isInside(root, real) && !relative(root, real).split('/').includes(PACKAGES);
      const old = own && (existsSync(join(files, real)) || !(await isIgnored(root, real)));
      symlinkSync(old ? join(files, real) : real, link);
    }
  }
}

async function isIgnored(root: string, path: string): Promise<boolean> {
  return (await tryGit(root, ['check-ignore', '--quiet', path])) !== undefined;
}

/** The folder and all below it, but for packages and links. */
function foldersIn(folder: string): string[] {
  const inner = readdirSync(folder, { withFileTypes: true }).filter(
    (entry) => entry.isDirectory() && entry.name !== PACKAGES,
  );
  return [folder, ...inner.flatMap(({ name }) => foldersIn(join(folder, name)))];
}

/** Gives each old folder the packages that it has today. Those of a moved port go with it. */
async function addPackages({ root, files }: Checkout, port: string, former: string): Promise<void> {
  const folders = foldersIn(files).map((folder) => resolve('/', relative(files, folder)));
  const pairs = folders.map((folder) => [folder, folder]);
  for (
    let [now, then] = [dirname(port), dirname(former)];
    !isInside(now, former) && !isInside(then, port);
    [now, then] = [dirname(now), dirname(then)]
  )
    if (folders.includes(then)) pairs.push([now, then]);
  for (const [now, then] of pairs)
    await linkPackages({ root, files }, join(now, PACKAGES), join(files, then, PACKAGES));
  // The nearest manifest says which kind of module a file is, and it may lie above the repository.
  for (const folder of folders.filter((own) => !isInside(root, own))) {
    const manifest = join(folder, 'package.json');
    if (existsSync(manifest)) symlinkSync(manifest, join(files, manifest));
  }
}

/** Where the port was, if anywhere. */
async function formerPath(
  { root, files }: Checkout,
  port: string,
  commit: string,
): Promise<string | undefined> {
  const old = join(files, port);
  if (existsSync(old) && statSync(old).isFile()) return port;
  if (await isIgnored(root, port))
    throw new UsageError(
      `${shown(port)}: git ignores this file, so --since cannot tell what it was. Build the old one, and pass it with --baseline.`,
    );
  const flags = ['--find-renames', '--diff-filter=R', '--name-status', '-z'];
  const renames = await git(root, ['diff-index', ...flags, commit, '--']);
  const from = [...renames.matchAll(/R\d+\0([^\0]+)\0([^\0]+)\0/g)].find(
    ([, , to]) => join(root, to) === port,
  )?.[1];
  return from && join(root, from);
}

/**
 * Writes the files of the port's repository, as they were at `ref`, into a temporary folder. The repository is only
 * read. The folder goes with `remove`, or when the process exits or a signal ends it.
 */
export async function checkOut(port: string, ref: string): Promise<Revision> {
  if (ref.startsWith('-'))
    throw new UsageError(
      `--since takes a commit, a branch or a tag, but "${printable(ref)}" starts with a dash.`,
    );
  requireFile(port, 'port');
  const real = realpathSync(port);
  const root = await rootOf(real);
  const commit = await commitOf(root, ref);

  let scratch: string | undefined;
  const remove = (): void => {
    forget();
    if (scratch) rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
  };
  const forget = onExit(remove);
  try {
    const temporary = realpathSync(tmpdir());
    scratch = mkdtempSync(join(isInside(root, temporary) ? '/tmp' : temporary, 'libcdiff-since-'));
    // The old files keep their whole paths, so that there is room for the packages above the repository.
    const checkout = { root, files: join(scratch, 'files') };
    await writeFiles(checkout.files, root, await git(root, ['rev-parse', '--absolute-git-dir']), commit);
    const former = await formerPath(checkout, real, commit);
    if (former) await addPackages(checkout, real, former);
    return { path: former && join(checkout.files, former), commit, checkout, remove };
  } catch (error) {
    remove();
    if (error instanceof ExplainedError) throw error;
    throw new HarnessError(`--since: cannot check out "${printable(ref)}": ${printable(causeOf(error))}.`);
  }
}

// Made-up runs for the renderers. It is JavaScript, so that .ci/page.js can import it too.

export const HOSTILE =
  '</script></code><img src=x onerror="document.title=1"> ]]> <!-- &amp; ` ``` | @octocat #1 [a](b) {0} \x1b[31m\0\r\n# \u202e\ud800\uffff';

const environment = { glibc: '2.36', arch: 'x64', cpu: 'any', node: '20.20.2', libcdiff: '0.1.0' };

/** A strncpy that does not pad, unless `changes` say otherwise. */
export function reportOf(changes = {}) {
  const name = changes.function ?? 'strncpy';
  return {
    version: 1,
    function: name,
    kind: 'memory',
    signature: `${name}: memory (unwritten): empty`,
    status: 'new',
    summary: `${name} differs: the port leaves dst[1] unwritten`,
    call: `${name}(dst, "", 2)`,
    explanation: ['only when n >= 2'],
    reproduce: `libcdiff replay out/${name}.yaml --port port.ts`,
    source: { file: 'src/port.ts', line: 7 },
    case: { function: name, buffers: { dst: '##', src: '\0' }, args: ['dst', 'src', 2n] },
    glibc: { return: 'dst', buffers: { dst: '\0\0' } },
    port: { return: 'dst', buffers: { dst: '\0#' } },
    minimization: { steps: 9, budgetExhausted: false },
    origin: { seed: 1, index: 3, maxLen: 64, port: 'port.ts' },
    environment: { ...environment, oracle: 'oracle.c' },
    ...changes,
  };
}

/** `changes` are to the summary, except for `fixed`: entries of the known list that no report matches. */
export function runOf(reports, { fixed = [], ...changes } = {}) {
  const filed = reports.map((report, i) => ({ file: `${report.function}-${i}.yaml`, report }));
  const functions = { strlen: { cases: 1000, divergences: 0 } };
  for (const report of reports)
    (functions[report.function] ??= { cases: 1000, divergences: 0 }).divergences++;
  const known = [
    ...filed
      .filter(({ report }) => report.status === 'known')
      .map(({ file, report: { function: name, signature, reason } }) => ({
        function: name,
        signature,
        reason,
        status: 'known',
        reports: [file],
      })),
    ...fixed.map((entry) => ({ function: 'strlen', status: 'fixed', reports: [], ...entry })),
  ];
  const summary = {
    version: 1,
    seed: 1,
    cases: 1000 * Object.keys(functions).length,
    seconds: 1.5,
    complete: true,
    settings: { port: 'port.ts', maxLen: 64, timeout: 1 },
    environment,
    functions,
    known: known.length > 0 ? known : undefined,
    reports: filed.map(({ file }) => file),
    ...changes,
  };
  return { folder: 'out', summary, filed };
}

/** `text` wherever a file, a port or a user can put some: in two new reports, a known one and a fixed one. */
export function hostileRun(text = HOSTILE) {
  const bytes = Buffer.from(text).toString('latin1');
  const common = {
    signature: text,
    summary: text,
    call: `f(dst) ${text}`,
    explanation: [text],
    reproduce: text,
    source: { file: text, line: 1 },
    case: { function: 'f', note: text, buffers: { dst: bytes }, args: ['dst'] },
    origin: { seed: 1, index: 0, maxLen: 64, port: text, command: text },
    environment: { ...environment, oracle: text },
  };
  const wrote = { return: text, errno: text, buffers: { dst: bytes } };
  const run = runOf(
    [
      reportOf({ ...common, glibc: wrote, port: { failure: text }, status: 'known', reason: text }),
      reportOf({ ...common, glibc: { failure: text }, port: { ...wrote, stray: text } }),
      reportOf({ ...common, defect: { names: [text], right: { ...wrote, stray: text } } }),
    ],
    {
      fixed: [{ signature: text, reason: text }],
      settings: { port: text, maxLen: 64, timeout: 1 },
      environment: { ...environment, cpu: text, libcdiff: text },
      notes: [text],
      skipped: { [text]: text },
      coverage: [{ place: text, name: text, lines: [text], branches: [text] }],
    },
  );
  Object.assign(run.summary.functions.strlen, {
    scope: [{ what: text, cases: 1, of: 2 }],
    boundaries: { [text]: 0 },
    neverReached: [text],
    excused: { [text]: 1 },
    oracle: text,
  });
  return { ...run, folder: text };
}

/** Every other one is known, starting with the first. */
export function manyReports(length) {
  return Array.from({ length }, (_, i) =>
    reportOf({
      function: `f${i % 49}`,
      signature: `fault ${i}`,
      ...(i % 2 === 0 && { status: 'known', reason: 'später' }),
    }),
  );
}

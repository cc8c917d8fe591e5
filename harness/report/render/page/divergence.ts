import { join } from 'node:path';
import { count, shellPath } from '../../../base/text.js';
import type { Report } from '../../../formats/report-schema.js';
import { givens, javaScriptText, rowsOf, variableOf } from '../../contrast.js';
import type { RunResult } from '../../read-run.js';
import type { Row } from '../../row.js';
import { defectText, notesOf, oracleName } from '../../text.js';
import { type Content, markup, type Markup } from '../markup.js';
import { brief, type ShownReport } from '../outline.js';
import { bytesView } from './bytes.js';

const MAX_ROWS = 8;

function cell(row: Row, side: 'oracle' | 'port' | 'baseline', failed: boolean): Content {
  const [own, other] = [row[side], side === 'oracle' ? row.port : row.oracle];
  if (own === undefined) {
    const [usual, missing] = failed ? ['returns', 'no result'] : ['no stray write', 'nothing'];
    return markup`<span class="muted">${row.label === '' ? usual : missing}</span>`;
  }
  if (typeof own !== 'string') return bytesView(own, other instanceof Uint8Array ? other : own);
  return row.differs && own !== other
    ? markup`<mark class="value">${brief(own)}</mark>`
    : markup`<code>${brief(own)}</code>`;
}

/** The rows that matter most come first: a failure or a stray write, then the others that differ. */
function comparison(report: Report): Markup {
  const failed = [report.defect?.right ?? report.glibc, report.port].some(
    ({ failure }) => failure !== undefined,
  );
  const rank = ({ label, differs }: Row): number => (label === '' ? 0 : differs ? 1 : 2);
  const all = rowsOf(report)
    // A side that did not return left nothing to compare with.
    .map((row) => ({ ...row, differs: row.differs && (!failed || row.label === '') }))
    .sort((a, b) => rank(a) - rank(b));
  const rows = all.slice(0, MAX_ROWS).map(
    (row) =>
      markup`<tr${row.label === '' && markup` class="outcome"`}><th scope="row"><code>${row.label || 'outcome'}</code>${row.differs && markup` <small>&ne; differs</small>`}</th>
<td>${cell(row, 'oracle', failed)}</td>${report.baseline && markup`<td>${cell(row, 'baseline', failed)}</td>`}<td class="port">${cell(row, 'port', failed)}</td></tr>`,
  );
  const rest = all.slice(MAX_ROWS);
  const differing = rest.filter(({ differs }) => differs).length;
  return markup`<table class="sides"><thead><tr><td></td><th scope="col">${oracleName(report)}</th>${report.baseline && markup`<th scope="col">baseline</th>`}<th scope="col">port</th></tr></thead>
<tbody>${rows}</tbody></table>
${rest.length > 0 && markup`<p class="muted">The report has ${count(rest.length, 'more result')}, with ${count(differing, 'difference')}.</p>`}`;
}

/** What the call starts from. `givens` leaves out plain destinations, whose filler would puzzle a newcomer here. */
function startingState(report: Report): string[] {
  const fillers = Object.entries(report.case.buffers ?? {})
    .filter(([name, text]) => /^#+$/.test(text) && Object.hasOwn(report.port.buffers ?? {}, name))
    .filter(([name]) => !Object.keys(report.port.values ?? {}).some((key) => variableOf(key) === name))
    .map(([name, text]) => `${name} starts as ${count(text.length, 'byte')} of #`);
  const inJavaScript = javaScriptText(report);
  return [...givens(report), ...fillers, ...(inJavaScript ? [`in JS: ${inJavaScript}`] : [])];
}

function pageNotes(report: Report): string[] {
  const { history, minimization, examples = [], case: own } = report;
  const earlier =
    history &&
    (history.repeat > 1
      ? `after running the same case up to ${history.repeat} times`
      : `after the ${count(history.earlier.length, 'earlier case')} that the report lists`);
  return [
    ...notesOf(report),
    ...examples.map(({ call }) => `also as ${call}`),
    history && (history.reproduced ? earlier : 'it did not happen again when the case was run alone'),
    ...defectText(report),
    minimization.budgetExhausted && 'minimizing was cut short, so a smaller case may exist',
    (own.note ?? '') !== '' && `the case's note: ${own.note}`,
  ].filter((note) => typeof note === 'string');
}

function command(label: string, text: string | undefined): Content {
  if (text === undefined) return undefined;
  return markup`<div class="command"><span>${label}</span><code>${text}</code><button type="button" aria-label="Copy: ${label}" hidden>Copy</button></div>`;
}

export function divergenceView(shown: ShownReport, run: RunResult, open: boolean): Markup {
  const { file, report, status, excuse } = shown;
  const { source } = report;
  const notes = pageNotes(report);
  const path = shellPath(join(run.folder, file));
  const { known } = run.summary.settings;
  const list = known === undefined ? '' : ` --known ${shellPath(known)}`;
  return markup`<details class="card divergence" data-status="${status}"${open && markup` open`}>
<summary><span class="badge ${status}">${status}</span> <span>${brief(report.summary)}</span></summary>
<div class="body">
${excuse !== undefined && markup`<p>${status === 'known' && markup`<strong>Accepted:</strong> `}${brief(excuse)}</p>`}
<div class="call"><code>${brief(report.call, 4000)}</code>${startingState(report).map((given) => markup`<code class="muted">${brief(given)}</code>`)}</div>
<div class="split"><div>${comparison(report)}</div>
${notes.length > 0 && markup`<div class="notes"><h4>What it depends on</h4><ul>${notes.map((note) => markup`<li>${brief(note)}</li>`)}</ul></div>`}</div>
${command('Replay', report.reproduce)}
<details class="more"><summary>More commands</summary>
${command('Finish minimizing', report.minimization.command)}
${command('From the seed', report.origin.command)}
${command('Keep as a test', `libcdiff promote ${path} --corpus corpus`)}
${status === 'new' && command('Accept', `libcdiff accept ${path}${list} --reason ''`)}
</details>
<p class="muted origin">${source && markup`<code>${source.file}:${source.line}</code> `}<code>${brief(report.signature)}</code></p>
</div></details>
`;
}

import { createHash } from 'node:crypto';
import { groupBy } from '../../base/groups.js';
import { STATUSES } from '../../formats/report-schema.js';
import type { RunResult } from '../read-run.js';
import { type Content, markup, Markup } from './markup.js';
import { brief, type Outline, outlineOf, type ShownReport, STATE_WORDS } from './outline.js';
import { divergenceView } from './page/divergence.js';
import { evidenceView } from './page/evidence.js';
import { SCRIPT } from './page/script.js';
import { STYLE } from './page/style.js';

/** New divergences past these start closed, since a browser lays out only what is open. */
const MAX_OPEN = 20;

const allowing = (text: string): string => `'sha256-${createHash('sha256').update(text).digest('base64')}'`;

const POLICY = `default-src 'none'; style-src ${allowing(STYLE)}; script-src ${allowing(SCRIPT)}; base-uri 'none'; form-action 'none'`;

function filters(names: readonly string[], hasBaseline: boolean): Markup {
  const choice = (label: string, values: readonly string[]): Markup =>
    markup`<label>${label} <select id="${label.toLowerCase()}"><option value="">all</option>${values.map((value) => markup`<option>${value}</option>`)}</select></label>`;
  return markup`<div id="filters" role="search" hidden>
<label>Search <input id="text" type="search"></label>
${choice('Function', names)}
${choice('Status', hasBaseline ? STATUSES : ['new', 'known'])}
<output id="shown"></output></div>`;
}

/** Functions with a new divergence come first, as do the new ones within each. */
function divergences(reports: readonly ShownReport[], run: RunResult): Content {
  if (reports.length === 0) return undefined;
  const groups = groupBy(reports, ({ report }) => report.function);
  const open = new Set(reports.slice(0, MAX_OPEN).filter(({ status }) => status === 'new'));
  const views = [...groups].map(
    ([name, own]) => markup`<div class="group" data-function="${name}"><h3><code>${name}</code></h3>
${own.map((shown) => divergenceView(shown, run, open.has(shown)))}</div>
`,
  );
  return markup`<section><h2>Divergences</h2>\n${filters([...groups.keys()].sort(), run.summary.baseline !== undefined)}\n${views}</section>`;
}

function fixedView(fixed: Outline['fixed']): Content {
  if (fixed.length === 0) return undefined;
  const items = fixed.map(
    ({ signature, reason }) =>
      markup`<li><code>${brief(signature)}</code> <span class="muted">had been accepted: ${brief(reason)}</span></li>\n`,
  );
  return markup`<section><h2>Fixed</h2><p>These now pass, and can leave the known list.</p><ul class="card">${items}</ul></section>`;
}

/** One page that needs no other file, and that may load none. */
export function renderHtml(run: RunResult): string {
  const outline = outlineOf(run);
  const { state, headline, reports, fixed } = outline;
  const facts = outline.facts.map(([label, value]) => markup`<div><dt>${label}</dt> <dd>${value}</dd></div>`);
  const remarks = outline.remarks.map((remark) => markup`<li>${brief(remark)}</li>\n`);
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>libcdiff: ${headline}</title>
<style>${new Markup(STYLE)}</style>
</head>
<body>
<header class="${state}"><p>libcdiff: ${STATE_WORDS[state]}</p><h1>${headline}</h1><dl>${facts}</dl></header>
<main>
${divergences(reports, run)}
${fixedView(fixed)}
${remarks.length > 0 && markup`<section><h2>Remarks</h2><ul class="card">${remarks}</ul></section>`}
${evidenceView(run.summary, outline)}
<output id="said" class="unseen"></output>
</main>
<script>${new Markup(SCRIPT)}</script>
</body>
</html>
`.text;
}

import { sumOf } from '../../../base/counts.js';
import { count, grouped } from '../../../base/text.js';
import type { FunctionSummary, Summary } from '../../../formats/summary-schema.js';
import { comparedIn, isComplete } from '../../../gate/verdict.js';
import { spreadText } from '../../evidence.js';
import { type Content, markup, type Markup } from '../markup.js';
import { brief, type Outline } from '../outline.js';

const list = (items: readonly Content[]): Markup =>
  markup`<ul>${items.map((item) => markup`<li>${item}</li>`)}</ul>`;

function functionView(name: string, own: FunctionSummary, inDoubt: boolean): Markup {
  const { scope = [], boundaries = {}, neverReached = [], excused = {}, allowed = {} } = own;
  const classes = Object.entries(boundaries).map(([label, cases]) => `${label} (${grouped(cases)})`);
  const gaps = [
    inDoubt && 'no verdict',
    own.missing && 'missing from the port',
    own.endedEarly && 'ended early',
    own.declined && `${grouped(sumOf(own.declined))} declined`,
    own.passedOver !== undefined && `passed over ${count(own.passedOver, 'case')}`,
    !scope.every(isComplete) && 'scope unfinished',
    neverReached.length > 0 && `never reached: ${neverReached.join('; ')}`,
  ].filter(Boolean);
  const details = [
    own.oracle !== undefined && `Oracle: ${own.oracle}`,
    `Tried: ${grouped(own.cases)} generated (${grouped(own.guidedCases ?? 0)} guided), and ${grouped(own.corpusCases ?? 0)} from the corpus`,
    ...scope.map(
      ({ what, cases, of, leftOut = 0 }) => `Scope: ${what} (${grouped(cases - leftOut)} of ${grouped(of)})`,
    ),
    own.results && `The oracle returned ${spreadText(own, Infinity)}`,
    classes.length > 0 && `Boundary classes: ${classes.join(', ')}`,
    own.failingCases !== undefined && count(own.failingCases, 'failing case'),
    ...Object.entries(excused).map(([defect, cases]) => `Excused: ${count(cases, 'case')} of ${defect}`),
    ...Object.entries(allowed).map(([library, cases]) => `Allowed: ${count(cases, 'case')} as in ${library}`),
  ].filter(Boolean);
  return markup`<details class="function"><summary><code>${name}</code>
<span>${count(comparedIn(own), 'case')}, ${count(own.divergences, 'divergence')}</span>
<span class="gap">${gaps.join(' · ')}</span></summary>${list(details)}</details>
`;
}

function neverRan({ coverage = [] }: Summary): Content {
  const items = coverage
    .filter(({ lines, branches }) => lines.length + branches.length > 0)
    .map(
      ({ name, place, lines, branches }) =>
        markup`<details class="function"><summary><code>${name}</code>
<span>${count(lines.length, 'block')}, ${count(branches.length, 'branch', 'branches')}</span>
<span class="muted">${place}</span></summary>
${list([...lines.map((gap) => markup`Block <code>${brief(gap)}</code>`), ...branches.map((gap) => markup`Branch <code>${brief(gap)}</code>`)])}</details>
`,
    );
  const never = coverage.filter(({ entered }) => entered === false);
  if (never.length > 0)
    items.unshift(markup`<details class="function"><summary>Never entered
<span>${count(never.length, 'function')}</span></summary>
${list(never.map(({ name, place }) => markup`<code>${name}</code> <span class="muted">${place}</span>`))}</details>
`);
  return items.length > 0 && markup`<h3>Code that never ran</h3><div class="card">${items}</div>`;
}

/** What the run covered, and where it ran. */
export function evidenceView(summary: Summary, { doubts, evidence }: Outline): Markup {
  const functions = Object.entries(summary.functions).map(([name, own]) =>
    functionView(name, own, doubts.has(name)),
  );
  const environment = Object.entries(summary.environment).map(([key, value]) => `${key} ${value}`);
  return markup`<section><h2>What the run covered</h2>
${evidence.map((line) => markup`<p>${brief(line)}</p>`)}
${functions.length > 0 && markup`<div class="card">${functions}</div>`}
${neverRan(summary)}
<p class="muted environment">${environment.join(' · ')}</p></section>`;
}

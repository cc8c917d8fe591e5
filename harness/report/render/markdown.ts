import { count, grouped } from '../../base/text.js';
import type { RunResult } from '../read-run.js';
import { findingLines, shareText } from '../text.js';
import { brief, outlineOf, type ShownReport, STATE_WORDS } from './outline.js';

/** GitHub's limit for a comment. That for a job summary is larger. */
export const MAX_MARKDOWN_BYTES = 65_536;
const SHORT_LIST_BYTES = 6000;
/** Enough for a heading, and for the line that says what was left out. */
const FRAME_BYTES = 300;

/**
 * Text from outside goes only in code, the one place where mentions, references and bare links are inert too.
 * GitHub's parser gives up on very long delimiters, so a run of backticks that would need one is spelled out.
 */
function inCode(text: string, limit?: number): string {
  return brief(text, limit).replace(/`{32,}/g, (run) => '\\x60'.repeat(run.length));
}

function delimiter(text: string, least: number): string {
  const runs = Array.from(text.matchAll(/`+/g), ([run]) => run.length + 1);
  return '`'.repeat(runs.reduce((a, b) => Math.max(a, b), least));
}

function span(text: string): string {
  const code = inCode(text, 300) || ' ';
  const ticks = delimiter(code, 1);
  const pad = /^[` ]|[` ]$/.test(code) ? ' ' : '';
  return ticks + pad + code + pad + ticks;
}

function block(lines: readonly string[]): string {
  const code = lines.map((line) => inCode(line)).join('\n');
  const fence = delimiter(code, 3);
  return `${fence}text\n${code}\n${fence}\n`;
}

function newItem({ report }: ShownReport): string {
  const place = report.source ? ` in ${span(`${report.source.file}:${report.source.line}`)}` : '';
  return `#### ${span(report.function)}${place}\n\n${block(findingLines(report))}\n`;
}

function knownItem({ report, excuse = '' }: ShownReport): string {
  return `- ${span(report.signature)}, as in ${span(report.call)}. Reason: ${span(excuse)}\n`;
}

function inheritedItem({ report }: ShownReport): string {
  const share = shareText(report);
  return `- ${span(report.signature)}, as in ${span(report.call)}${share ? `: ${share}` : ''}\n`;
}

/** A heading, and as many of the items as fit in `room` bytes. The heading and the last line are not counted. */
function section(title: string, noun: string, items: readonly string[], room = SHORT_LIST_BYTES): string {
  if (items.length === 0) return '';
  const shown = items.filter((item) => (room -= Buffer.byteLength(item)) >= 0);
  const left = items.length - shown.length;
  const parts = [
    `### ${title} (${grouped(items.length)})`,
    shown.join('').trimEnd(),
    left > 0 && `**Left out for lack of room: ${count(left, noun)}.** The HTML report has everything.`,
  ];
  return `${parts.filter(Boolean).join('\n\n')}\n\n`;
}

const SECTIONS = [
  ['new', 'New', newItem],
  ['changed', 'Changed: the baseline goes wrong in another way', newItem],
  ['inherited', 'Inherited: the baseline goes wrong in the same way', inheritedItem],
  ['known', 'Known', knownItem],
] as const;

/** For a job summary or a pull request comment. */
export function renderMarkdown(run: RunResult): string {
  const { state, headline, reports, fixed, facts, remarks, evidence } = outlineOf(run);
  const factsLine = facts.map(([label, value]) => `${label} ${span(value)}`).join(' · ');
  const head = `## libcdiff: ${STATE_WORDS[state]}\n\n**${headline}**\n\n${factsLine}\n\n`;
  const fixedItems = fixed.map(
    ({ signature, reason }) => `- ${span(signature)} can leave the known list. Reason: ${span(reason)}\n`,
  );
  const remarkItems = remarks.map((line) => `- ${span(line)}\n`);
  const tail =
    section('Fixed', 'fixed divergence', fixedItems) +
    section('Remarks', 'remark', remarkItems) +
    `### What the run covered\n\n${block(evidence.map((line) => brief(line, 300)))}`;

  let room = MAX_MARKDOWN_BYTES - Buffer.byteLength(head + tail) - SECTIONS.length * FRAME_BYTES;
  let body = '';
  for (const [status, title, itemOf] of SECTIONS) {
    const items = reports.filter((shown) => shown.status === status).map(itemOf);
    const text = section(title, `${status} divergence`, items, room);
    // Once one section is cut short, the less urgent ones after it show no items.
    room = Buffer.byteLength(items.join('')) <= room ? room - Buffer.byteLength(text) : 0;
    body += text;
  }
  return head + body + tail;
}

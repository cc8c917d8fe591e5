import { execaSync } from 'execa';
import fc from 'fast-check';
import { parsers } from 'prettier/plugins/markdown';
import { describe, expect, test } from 'vitest';
import { printable } from '../../base/text.js';
import { HOSTILE, hostileRun, manyReports, reportOf, runOf } from '../../testing/runs.js';
import { renderHtml } from './html.js';
import { renderJunit } from './junit.js';
import { MAX_MARKDOWN_BYTES, renderMarkdown } from './markdown.js';
import { stretchesOf } from './page/bytes.js';
import { renderSarif } from './sarif.js';

const pieces = [
  ...'`<>&"\'|\\*_[](){}#@ \n\r\t\0\x1b\x85\ud800\uffff😀',
  '```',
  '`'.repeat(300),
  ']]>',
  HOSTILE,
];
const texts = [
  HOSTILE,
  ...fc.sample(fc.string({ unit: fc.constantFrom(...pieces), minLength: 1 }), { seed: 1, numRuns: 30 }),
];

const known = reportOf({ function: 'memcpy', status: 'known', reason: 'nobody minds' });
const mixed = runOf([known, reportOf()], { fixed: [{ signature: 'strlen: old', reason: 'was rare' }] });
const unfinished = [
  ...['running', 'interrupted', 'failed'].map((stopped) => runOf([], { stopped, complete: false })),
  runOf([], { cases: 0, functions: { strlen: { cases: 0, divergences: 0 } } }),
  runOf([], { cases: 0, functions: {} }),
];
const big = (port) =>
  runOf([reportOf({ glibc: { buffers: { dst: 'a'.repeat(65_536) } }, port: { buffers: { dst: port } } })]);

describe.each([renderHtml, renderMarkdown, renderJunit, renderSarif].map((f) => [f.name, f]))(
  '%s',
  (_, render) => {
    test('writes no control character or broken surrogate', () => {
      for (const text of [...texts, '😀'.repeat(6000), `a${'😀'.repeat(6000)}`])
        expect(render(hostileRun(text))).not.toMatch(/(?!\n)[\p{Cc}\p{Cs}\p{Cf}\uffff]/u);
    });

    test('stays small with large buffers and messages', () => {
      const usual = render(runOf([reportOf()])).length;
      const runs = [
        big('ab'.repeat(32_768)),
        big(''),
        runOf([reportOf({ port: { failure: 'x'.repeat(1e6) } })]),
      ];
      for (const run of runs) expect(render(run).length - usual).toBeLessThan(11_000);
    });

    if (render !== renderSarif)
      test('puts new before known, and gives the reason', () => {
        expect(render(mixed)).toMatch(/strncpy differs.*nobody minds/s);
        expect(render(mixed)).not.toMatch(/nobody minds.*strncpy differs/s);
      });

    test('does not call the oracle glibc', () => {
      expect(render(mixed).replace('glibc 2.36', '')).not.toContain('glibc');
    });
  },
);

describe('HTML', () => {
  const tags = (text) =>
    renderHtml(hostileRun(text))
      .replace(/<div class="bytes">.*?<\/div>/g, '')
      .match(/<[^\s>]*/g);

  test('has the same elements whatever the text', () => {
    for (const text of texts) expect(tags(text)).toEqual(tags('plain'));
  });

  test('marks the bytes that differ, and shows NULs', () => {
    expect(renderHtml(runOf([reportOf()])).match(/<mark.*?<\/mark>/g)).toEqual([
      '<mark class="nul"><i>1</i><b>\\0</b>00</mark>',
      '<mark><i>1</i><b>#</b>23</mark>',
    ]);
  });

  test('says what a fold hides', () => {
    const page = renderHtml(big(`${'a'.repeat(40_000)}${'\0'.repeat(25_536)}`));
    expect(page).toContain('<b>39,992 × 0x61</b> all equal');
    expect(page).toContain('<b>25,528 × 0x00</b> 25,528 differ');
  });

  test('folds into few cells that cover both sides and show the first difference', () => {
    const bytes = fc
      .array(fc.tuple(fc.nat(1), fc.nat(60)), { maxLength: 20 })
      .map((runs) => Uint8Array.from(runs.flatMap(([byte, length]) => Array(length).fill(byte))));
    const property = fc.property(bytes, bytes, (a, b) => {
      const offsets = ({ start, end }) => Array.from({ length: end - start }, (_, i) => start + i);
      const stretches = stretchesOf(a, b);
      const all = offsets({ start: 0, end: Math.max(a.length, b.length) });
      const shown = stretches.filter(({ folded }) => !folded).flatMap(offsets);
      expect(stretches).toEqual(stretchesOf(b, a));
      expect(stretches.flatMap(offsets)).toEqual(all);
      expect(shown.length).toBeLessThan(100);
      expect([...shown, undefined]).toContain(all.find((i) => a[i] !== b[i]));
    });
    fc.assert(property, { seed: 1 });
  });

  test('offers commands in which a path is one word', () => {
    const run = { ...runOf([reportOf()], { settings: { known: 'our list.yaml' } }), folder: 'last night' };
    expect(renderHtml(run)).toContain(
      "accept 'last night/strncpy-0.yaml' --known 'our list.yaml' --reason ''",
    );
  });

  test('holds every one of 1,000 reports', () => {
    expect(renderHtml(runOf(manyReports(1000))).match(/class="card divergence"/g)).toHaveLength(1000);
  });

  test('never says that an unfinished run passed', () => {
    for (const run of unfinished) expect(renderHtml(run)).toContain('libcdiff: Incomplete');
  });
});

describe('Markdown', () => {
  const flatten = (node) => [node, ...(node.children ?? []).flatMap(flatten)];
  const nodes = async (run) => flatten(await parsers.markdown.parse(renderMarkdown(run), {}));
  const prose = (all) => all.map(({ type, value }) => (/code/i.test(type) ? type : `${type} ${value}`));

  test('keeps text from outside in code', async () => {
    const plain = prose(await nodes(hostileRun('plain')));
    for (const text of texts) expect(prose(await nodes(hostileRun(text)))).toEqual(plain);
    expect((await nodes(hostileRun())).map(({ value }) => value)).toContain(printable(HOSTILE));
  });

  test.each([10, 400, 1000])('accounts for each of %i reports within the limit', (length) => {
    const text = renderMarkdown(runOf(manyReports(length)));
    const left = (status) => Number(new RegExp(`room: (\\d+) ${status}`).exec(text)?.[1] ?? 0);
    const shown = { new: text.match(/^#### /gm).length, known: text.match(/^- `fault/gm)?.length ?? 0 };
    expect(Buffer.byteLength(text)).toBeLessThanOrEqual(MAX_MARKDOWN_BYTES);
    expect([shown.new + left('new'), shown.known + left('known')]).toEqual([length / 2, length / 2]);
    expect(left('new') === 0 || shown.known === 0).toBe(true);
  });

  test('stays within the limit when every part is long', () => {
    for (const text of ['€'.repeat(5000), '`'.repeat(5000)]) {
      const reports = hostileRun(text).filed.flatMap(({ report }) => Array(30).fill(report));
      const fixed = Array(100).fill({ signature: text, reason: text });
      const run = runOf(reports, { fixed, notes: Array(100).fill(text), settings: { port: text } });
      expect(Buffer.byteLength(renderMarkdown(run))).toBeLessThanOrEqual(MAX_MARKDOWN_BYTES);
    }
  });
});

describe('JUnit', () => {
  // Python is needed for the build anyway, and its parser is strict.
  const PARSE = `import json, sys, xml.etree.ElementTree as xml
print(json.dumps([[{"tag": e.tag, **e.attrib} for e in xml.fromstring(t.encode()).iter()] for t in json.load(sys.stdin)]))`;
  const parse = (runs) =>
    JSON.parse(execaSync('python3', ['-c', PARSE], { input: JSON.stringify(runs.map(renderJunit)) }).stdout);

  test('is well formed, with the same elements whatever the text', () => {
    const [plain, ...others] = parse(['plain', ...texts].map((text) => hostileRun(text)));
    for (const elements of others)
      expect(elements.map(({ tag }) => tag)).toEqual(plain.map(({ tag }) => tag));
    expect(others[0].find(({ tag }) => tag === 'failure').message).toBe(printable(HOSTILE));
  });

  test('fails new, skips known and passes fixed', () => {
    const [[root, ...elements]] = parse([mixed]);
    expect(root).toMatchObject({ tests: '5', failures: '1', errors: '0', skipped: '1' });
    expect(elements).toContainEqual({ tag: 'skipped', message: 'Known: nobody minds' });
  });

  test('is an error, with nothing that passes, when the run proves nothing', () => {
    for (const [root] of parse(unfinished))
      expect(root).toMatchObject({ errors: '1', skipped: String(root.tests - 1) });
  });

  test('is as red as the verdict when a report calls itself known', () => {
    expect(parse([runOf([known], { known: undefined })])[0][0].failures).toBe('1');
  });
});

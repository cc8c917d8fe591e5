// Tests the HTML report in Chromium, which is $CHROMIUM or is found on PATH.
// Given a folder, it leaves screenshots there. docs/report.png is its demo-desktop-light.png.
import assert from 'node:assert/strict';
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { execa } from 'execa';
import { chromium } from 'playwright-core';
import { printable } from '../dist/harness/base/text.js';
import { readRun } from '../dist/harness/report/read-run.js';
import { renderHtml } from '../dist/harness/report/render/html.js';
import { HOSTILE, hostileRun, manyReports, reportOf, runOf } from '../harness/testing/runs.js';

const root = fileURLToPath(new URL('..', import.meta.url));
const screenshots = process.argv[2];
const SCREENS = { desktop: { width: 1100, height: 1005 }, phone: { width: 360, height: 740 } };

const executablePath =
  process.env.CHROMIUM ??
  process.env.PATH.split(delimiter)
    .flatMap((folder) => ['chromium', 'chromium-browser'].map((name) => join(folder, name)))
    .find(existsSync);
assert(executablePath, 'There is no chromium on PATH. Install it, or set CHROMIUM.');

async function demoRun() {
  const out = 'reports/page';
  rmSync(join(root, out), { recursive: true, force: true });
  const flags = `--port ports/faulty/demo.ts --seed 1 --runs 20000 --out ${out}`.split(' ');
  const options = { cwd: root, reject: false };
  const { exitCode, stderr } = await execa(
    process.execPath,
    ['dist/harness/cli/main.js', 'fuzz', ...flags],
    options,
  );
  assert.equal(exitCode, 1, stderr);
  return { ...readRun(join(root, out)), folder: out };
}

const long = 'a'.repeat(65_536);
const runs = {
  demo: await demoRun(),
  hostile: hostileRun(),
  unbroken: hostileRun('W'.repeat(300)),
  long: runOf([
    reportOf({
      glibc: { buffers: { dst: long } },
      port: { buffers: { dst: `${long.slice(999)}\0bcdefgh` } },
    }),
  ]),
  passed: runOf([]),
  many: runOf(manyReports(1000)),
};

const folder = mkdtempSync(join(tmpdir(), 'libcdiff-page-'));
const browser = await chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });

/** Opens a run's page from a file, as a reviewer would. It must ask for nothing else, and log no error. */
async function visit(name, options, check) {
  const file = join(folder, `${name}.html`);
  writeFileSync(file, renderHtml(runs[name]));
  const url = pathToFileURL(file).href;
  const page = await browser.newPage({ offline: true, ...options });
  const problems = [];
  page.on('request', (request) => request.url() !== url && problems.push(request.url()));
  page.on('console', (message) => problems.push(message.text()));
  page.on('pageerror', (error) => problems.push(error.message));
  await page.goto(url);
  await check(page);
  assert.deepEqual(problems, [], name);
  await page.close();
}

const shown = (page) => page.locator('.divergence:visible').count();
const openAll = (page) => page.$$eval('details', (all) => all.forEach((details) => (details.open = true)));

const checks = {
  async 'fits a desktop and a phone, light and dark'() {
    for (const name of ['demo', 'hostile', 'unbroken', 'long', 'passed']) {
      await visit(name, {}, async (page) => {
        for (const [screen, viewport] of Object.entries(SCREENS)) {
          await page.setViewportSize(viewport);
          await page.reload();
          for (const colorScheme of ['light', 'dark']) {
            await page.emulateMedia({ colorScheme });
            const background = await page.evaluate('getComputedStyle(document.body).backgroundColor');
            assert.equal(Number(/\d+/.exec(background)) < 128, colorScheme === 'dark');
            if (screenshots)
              await page.screenshot({ path: join(screenshots, `${name}-${screen}-${colorScheme}.png`) });
          }
          await openAll(page);
          const width = await page.evaluate('document.documentElement.scrollWidth');
          assert(width <= viewport.width, `${name} is ${width} px wide on a ${screen}`);
        }
      });
    }
  },

  'works by keyboard alone': () =>
    visit('demo', { permissions: ['clipboard-read', 'clipboard-write'] }, async (page) => {
      const press = async (...keys) => {
        for (const key of keys) await page.keyboard.press(key);
      };
      await press('Tab');
      await page.keyboard.type('UNWRITTEN dst');
      assert.equal(await shown(page), 1);
      await press('Tab', 'Tab', 'Tab', 'Enter');
      assert.equal(await page.locator('.sides:visible').count(), 0);
      await press('Enter', 'Tab', 'Enter');
      await page.locator('button', { hasText: 'Copied' }).waitFor();
      const { report } = runs.demo.filed.find(({ file }) => file.startsWith('strncpy'));
      assert.equal(await page.evaluate('navigator.clipboard.readText()'), report.reproduce);
    }),

  'filters 1,000 reports': () =>
    visit('many', {}, async (page) => {
      assert.equal(await shown(page), 1000);
      await page.selectOption('#status', 'known');
      assert.equal(await shown(page), 500);
      await page.selectOption('#function', 'f0');
      assert.equal(await shown(page), 11);
      assert.equal(await page.locator('.group:visible').count(), 1);
      await page.fill('#text', 'no such words');
      assert.equal(await page.textContent('#shown'), '0 of 1000 shown');
    }),

  'reads without JavaScript': () =>
    visit('demo', { javaScriptEnabled: false }, async (page) => {
      assert.match(await page.textContent('h1'), /^4 divergences/);
      assert.equal(await page.locator('.sides:visible').count(), 4);
      assert.equal(await page.locator('button:visible, input:visible').count(), 0);
    }),

  'keeps hostile text as text': () =>
    visit('hostile', {}, async (page) => {
      assert.equal(await page.locator('img, a, script').count(), 1);
      assert.equal(await page.locator('.command code').first().textContent(), printable(HOSTILE));
    }),
};

try {
  for (const [name, check] of Object.entries(checks)) {
    await check();
    console.log(`ok: the page ${name}`);
  }
} finally {
  await browser.close();
  rmSync(folder, { recursive: true, force: true });
}

// npm run test:browser -- [SCREENSHOT.png]
// Opens HTML reports in headless Chromium.
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Page } from 'playwright-core';
import { HOSTILE, launchChromium } from './browser';
import { CLI, ROOT, run, scratchFolder } from './tools';

const scratch = scratchFolder();

async function open(page: Page, args: string[], cwd: string) {
  run([process.execPath, CLI, ...args, '-f', 'html', '-o', join(scratch, 'report.html')], { cwd, status: 1 });
  await page.goto(pathToFileURL(join(scratch, 'report.html')).href);
}

async function checkFilters(page: Page) {
  await open(page, ['--config', '.csvlintrc.example.json'], ROOT);
  const shown = () => page.locator('article:visible').count();
  assert.equal(await shown(), 13);
  await page.selectOption('[name=rule]', 'unescaped-quote');
  assert.equal(await shown(), 2);
  await page.fill('[name=text]', 'nightly');
  assert.deepEqual(await page.locator('section:visible h2').allTextContents(), ['fixtures/example/events/worker.csv']);
  await page.fill('[name=text]', '');
  await page.click('button[data-dataset=customers][data-rule=mojibake]');
  assert.deepEqual(await page.locator('article:visible td.bad, article:visible td.good').allTextContents(), [
    'Ã‰vora',
    'Évora',
  ]);
  await page.selectOption('[name=rule]', '');
  await page.selectOption('[name=dataset]', 'orders');
  assert.equal(await shown(), 8);
  if (process.argv[2]) await page.screenshot({ path: process.argv[2] });
  await page.selectOption('[name=severity]', 'warning');
  assert.equal(await shown(), 0);
}

async function checkText(page: Page) {
  writeFileSync(join(scratch, 'a.csv'), `id,note\n1,"${HOSTILE}"\n`);
  await open(page, ['a.csv'], scratch);
  assert.equal(await page.locator('td.good').textContent(), HOSTILE);
  assert.deepEqual(
    [await page.title(), await page.locator('script').count(), await page.locator('img').count()],
    ['csvlint report', 1, 0],
  );
}

async function main() {
  const browser = await launchChromium();
  try {
    const page = await browser.newPage({ viewport: { width: 1000, height: 820 } });
    const problems: string[] = [];
    page
      .on('console', (message) => problems.push(message.text()))
      .on('pageerror', (error) => problems.push(error.message));
    page.on('request', (request) => request.url().startsWith('file:') || problems.push(request.url()));
    await checkFilters(page);
    await checkText(page);
    assert.deepEqual(problems, []);
    console.log('html: the filters work, and cell text stays text');
  } finally {
    await browser.close();
  }
}

void main();

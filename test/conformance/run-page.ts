// npm run test:page -- [FOLDER FOR SCREENSHOTS]
// Uses the web page in release/ from the disk, in headless Chromium.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync, utimesSync } from 'node:fs';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gunzipSync, gzipSync } from 'node:zlib';
import type { Page } from 'playwright-core';
import { visible } from '../../src/core/common/wording';
import type { Report } from '../../src/core/model/report';
import { fullMessage } from '../../src/core/report/phrases';
import { HOSTILE, launchChromium } from './browser';
import { CLI, copyDemo, DEMO, released, ROOT, run, save, scratchFolder } from './tools';

const URL = pathToFileURL(released('.html')).href;
const EXAMPLE = join(ROOT, 'fixtures/example');
const CONFIG = join(ROOT, '.csvlintrc.example.json');
const scratch = scratchFolder();

const csvlint = (args: string[], cwd = ROOT) => run([process.execPath, CLI, ...args, '--exit-zero'], { cwd });
const text = (page: Page, selector: string) => page.locator(selector).innerText();

async function screenshot(page: Page, name: string) {
  if (process.argv[2]) await page.screenshot({ path: join(process.argv[2], `${name}.png`) });
}

async function settled(page: Page) {
  await page.waitForSelector('#results');
  await page.waitForSelector('#busy', { state: 'hidden', timeout: 120_000 });
}

/** Drags files and folders from the disk onto a fresh page. */
async function drop(page: Page, files: string[]) {
  await page.goto(URL);
  const devtools = await page.context().newCDPSession(page);
  for (const type of ['dragEnter', 'dragOver', 'drop'] as const)
    await devtools.send('Input.dispatchDragEvent', {
      type,
      x: 300,
      y: 300,
      data: { items: [], files, dragOperationsMask: 1 },
    });
  await settled(page);
}

async function download(page: Page) {
  const [saved] = await Promise.all([page.waitForEvent('download', { timeout: 120_000 }), page.click('#download')]);
  return readFileSync(await saved.path());
}

/** Opens each file's tab in turn, and yields its name. */
async function* tabs(page: Page) {
  for (const tab of await page.locator('#tabs button').all()) {
    await tab.click();
    await settled(page);
    yield await tab.evaluate((button) => button.firstChild!.textContent!.trim());
  }
}

async function checkFindings(page: Page, dropped: string[], args: string[]) {
  const { files, summary }: Report = JSON.parse(csvlint(args));
  const expected = files.map(({ path, findings }) => [
    basename(path),
    findings.map(
      (one) => `${one.severity} · ${one.rule} line ${one.line}, character ${one.column} ${visible(fullMessage(one))}`,
    ),
  ]);
  await drop(page, dropped);
  const found = [];
  for await (const path of tabs(page)) {
    const cards = await page.$$eval('#cards article', (all) =>
      all.map(({ children }) => `${children[0].textContent} ${children[1].textContent}`),
    );
    // Chromium numbers the second of two dropped files that have the same name.
    found.push([basename(path).replace(' (1)', ''), cards]);
  }
  assert.deepEqual(found.sort(), expected.sort());
  assert.ok(summary.errors > 5);
}

async function checkExample(page: Page) {
  const paths = readdirSync(EXAMPLE, { recursive: true, encoding: 'utf8' }).filter((path) => path.includes('.'));
  await checkFindings(page, [EXAMPLE], [EXAMPLE, '--no-config', '-f', 'json']);
  await checkFindings(page, [...paths.map((path) => join(EXAMPLE, path)), CONFIG], DEMO);
  await checkFindings(page, [EXAMPLE, CONFIG], DEMO);
  console.log("page: the findings equal the command's, for a folder and for loose files, with a config and without");

  for (const flags of [['--fix'], ['--fix', '--unsafe-fixes']]) {
    const copy = copyDemo(join(scratch, flags.join('')));
    csvlint([...DEMO, ...flags], copy);
    let changed = 0;
    for await (const name of tabs(page)) {
      const path = name.replace('example/', '');
      const [original, fixed] = [EXAMPLE, join(copy, 'fixtures/example')].map((folder) =>
        readFileSync(join(folder, path)),
      );
      if (flags.length > 1 && (await page.isVisible('#unsafe'))) await page.check('#unsafe');
      const isOffered = (await page.isVisible('#download')) && (await page.isEnabled('#download'));
      assert.deepEqual(isOffered ? await download(page) : original, fixed, name);
      changed += Number(isOffered);
    }
    assert.ok(changed >= 3);
    console.log(`page: ${changed} downloads equal the results of ${flags.join(' ')}`);
  }
  await page.click('#tabs button:has-text("2024-02")');
  await settled(page);
  assert.deepEqual(await page.locator('tr.lost th').allTextContents(), ['5', '6', '8', '9', '10']);
  await screenshot(page, 'example');
}

async function checkKeyboard(page: Page) {
  const tabTo = async (selector: string) => {
    for (let presses = 0; !(await page.$(`${selector}:focus`)); presses++) {
      assert.ok(presses < 30, `Tab does not reach ${selector}`);
      await page.keyboard.press('Tab');
    }
  };
  await page.goto(URL);
  await screenshot(page, 'welcome');
  await tabTo('#sample');
  await page.keyboard.press('Enter');
  await settled(page);
  await screenshot(page, 'sample');
  await tabTo('td');
  assert.deepEqual(
    [await text(page, '#address'), await text(page, 'td.error:focus')],
    ['E, line 5', 'write Ten years" on top"'],
  );
  await page.keyboard.press('n');
  assert.equal(await text(page, 'td.error:focus'), 'Corner CafÃ©');
  for (const key of ['ArrowDown', 'ArrowRight']) await page.keyboard.press(key);
  assert.equal(await text(page, '#value'), 'Apple tart');
  for (const key of ['ArrowUp', 'ArrowLeft', 'Enter']) await page.keyboard.press(key);
  assert.match(await text(page, 'article:focus'), /mojibake/);
  await tabTo('[name=view]');
  await page.keyboard.press('ArrowRight');
  assert.equal(await text(page, 'td.repaired[aria-selected]'), 'Corner Café');
  await tabTo('#download');
  const [saved] = await Promise.all([page.waitForEvent('download'), page.keyboard.press('Enter')]);
  assert.equal(saved.suggestedFilename(), 'bakery-orders-fixed.csv');

  const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  const light = await background();
  await page.emulateMedia({ colorScheme: 'dark' });
  assert.notEqual(await background(), light);
  await screenshot(page, 'dark');
  await page.emulateMedia({ colorScheme: 'light' });
  console.log('page: the sample can be navigated and fixed by keyboard, and there is a dark mode');
}

async function checkText(page: Page) {
  const name = '<img src=x onerror=alert(1)>.csv';
  const config = { datasets: [{ name: HOSTILE, files: '*.csv' }], plugins: [HOSTILE] };
  const table = `id,"${HOSTILE.replaceAll('"', '""')}"\n1,"${HOSTILE}"\n`;
  const folder = save(join(scratch, 'text'), { [name]: table, '<img>.json': config });
  await drop(
    page,
    [name, '<img>.json'].map((one) => join(folder, one)),
  );
  await page.check('#as-meant');
  await download(page);
  for (const selector of ['#grid td.repaired', '#value', '#cards td.good'])
    assert.equal(await text(page, selector), HOSTILE);
  assert.deepEqual(
    [await page.title(), await page.locator('script').count(), await page.locator('img').count()],
    ['csvlint: check a CSV file', 1, 0],
  );
  console.log('page: cells and names stay text');
}

async function checkSchemaAndGzip(page: Page) {
  const fields = [
    { name: 'id', type: 'integer' },
    { name: 'tags', type: 'array', constraints: { jsonSchema: { maxItems: 1 } } },
    { name: 'note' },
  ];
  const table = (note: string) => `id,tags,note\nx,[1],a\n2,"[1,2]",b\n3,[3],"a ${note} c"\n`;
  const folder = save(join(scratch, 'schema'), { 'fields.json': { fields }, 'a.csv.gz': gzipSync(table('"b"')) });
  await drop(
    page,
    readdirSync(folder).map((name) => join(folder, name)),
  );
  assert.equal(await text(page, '#headline'), '3 errors in 3 rows');
  assert.equal(gunzipSync(await download(page)).toString(), table('""b""'));
  console.log('page: a schema is applied, and gzip is read and written');
}

async function checkChangedFile(page: Page) {
  const table = 'id,note\n1,"a "b" c"\n';
  const folder = save(join(scratch, 'changed'), { 'a.csv': table });
  await drop(page, [join(folder, 'a.csv')]);
  save(folder, { 'a.csv': `${table}2,new\n` });
  utimesSync(join(folder, 'a.csv'), 1e9, 1e9);
  await page.click('#download');
  await page.waitForSelector('#outcome:has-text("has changed")');
  console.log('page: a file that has changed on disk gives no stale download');
}

async function checkLargeFile(page: Page) {
  const rows = 2_000_000;
  const body = '1041,2025-03-03,Harbour Deli,"Rye, sliced",12,45.60\n'.repeat(rows);
  const table = (item: string) =>
    `order,date,shop,item,quantity,total\n${body}1042,2025-03-04,Mill Hotel,"a ${item} c",1,2.50\n`;
  const folder = save(join(scratch, 'large'), { 'large.csv': table('"b"') });
  await page.goto(URL);
  await page.evaluate(() => {
    const [bar, shares] = [document.querySelector('progress')!, new Set<number>()];
    new MutationObserver(() => shares.add(bar.value)).observe(bar, { attributes: true });
    Object.assign(globalThis, { shares });
  });
  await page.setInputFiles('#files-input', join(folder, 'large.csv'));
  await settled(page);
  assert.ok((await page.evaluate<number>('shares.size')) > 10);
  assert.deepEqual(
    [await text(page, '#headline'), await text(page, '#address')],
    ['1 error in 2,000,001 rows', `D, line ${rows + 2}`],
  );
  assert.ok((await download(page)).equals(Buffer.from(table('""b""'))));
  console.log('page: a file of 100 MB shows progress, and is fixed');
}

async function main() {
  const browser = await launchChromium();
  try {
    const context = await browser.newContext({ viewport: { width: 1280, height: 760 } });
    const problems: string[] = [];
    context.on('console', (message) => problems.push(message.text()));
    context.on('weberror', (error) => assert.fail(error.error()));
    context.on(
      'request',
      (request) => request.url() === URL || request.url().startsWith('blob:') || problems.push(request.url()),
    );
    const page = await context.newPage();
    for (const check of [checkKeyboard, checkExample, checkText, checkSchemaAndGzip, checkChangedFile, checkLargeFile])
      await check(page);
    assert.deepEqual(problems, []);
    console.log('page: it made no network request');
  } finally {
    await browser.close();
  }
}

void main();

// npm run test:vscode -- [SCREENSHOT.png]
// Installs the extension in release/ into code-server, which is found on the PATH, and uses it in headless Chromium.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import type { Page } from 'playwright-core';
import { launchChromium } from './browser';
import { released, run, save, scratchFolder } from './tools';

const scratch = scratchFolder();
const project = save(join(scratch, 'project'), {
  '.csvlintrc.json': { plugins: ['./rule.cjs'] },
  'rule.cjs': `require('fs').writeFileSync(__dirname + '/ran', '');
    module.exports = { id: 'idle', level: 'warn', summary: 'Finds nothing.', create: () => ({}) };`,
  'a.csv': 'id,mood,note\r\n1,fine,on time\r\n',
});
save(scratch, {
  'data/User/settings.json': {
    'security.workspace.trust.startupPrompt': 'never',
    'workbench.startupEditor': 'none',
    'files.autoSave': 'off',
    'editor.codeActionsOnSave': { 'source.fixAll.csvlint': 'explicit' },
    'chat.disableAIFeatures': true,
    'extensions.autoCheckUpdates': false,
    'extensions.ignoreRecommendations': true,
  },
});
// The conda build of code-server needs the Node in its own folder.
const PATH = `${dirname(run(['sh', '-c', 'command -v code-server']).trim())}:${process.env.PATH}`;
const env = {
  ...process.env,
  PATH,
  HOME: scratch,
  XDG_CONFIG_HOME: scratch,
  XDG_DATA_HOME: scratch,
  EXTENSIONS_GALLERY: '{}',
};
const folders = ['--user-data-dir', join(scratch, 'data'), '--extensions-dir', join(scratch, 'extensions')];

async function command(page: Page, name: string) {
  await page.keyboard.press('F1');
  await page.fill('.quick-input-box input', `>${name}`);
  await page.locator('.quick-input-list-entry', { hasText: name }).first().click();
}

async function use(page: Page, url: string) {
  const problem = (text: string) => page.locator('.markers-panel .monaco-list-row', { hasText: text });
  await page.goto(`${url}?folder=${project}`);
  await page.getByRole('treeitem', { name: 'a.csv' }).dblclick();
  await command(page, 'Focus on Problems View');
  await problem('plugins do not run').waitFor();
  await page.click('.editor-instance .view-lines');
  await page.keyboard.press('Control+End');
  await page.keyboard.insertText('2,😀,"a "b" c"');
  assert.match(await problem('quote inside "note" is not escaped').innerText(), /Ln 3, Col 9[^]*meant: a "b" c/);
  if (process.argv[2]) await page.screenshot({ path: process.argv[2] });
  await page.keyboard.press('Control+S');
  await problem('is not escaped').waitFor({ state: 'detached' });
  await page.locator('.tab.dirty').waitFor({ state: 'detached' });
  assert.equal(readFileSync(join(project, 'a.csv'), 'utf8'), 'id,mood,note\r\n1,fine,on time\r\n2,😀,"a ""b"" c"');
  assert.ok(!existsSync(join(project, 'ran')));
  console.log('code-server: an edit gets its finding, saving fixes it, and no plugin has run');

  await command(page, 'Manage Workspace Trust');
  await page
    .getByRole('button', { name: /^Trust\b/ })
    .first()
    .click();
  for (let waited = 0; !existsSync(join(project, 'ran')); waited += 100) {
    assert.ok(waited < 90_000, 'the plugin did not run');
    await setTimeout(100);
  }
  console.log('code-server: the plugin runs once the workspace is trusted');
}

async function main() {
  run(['code-server', ...folders, '--install-extension', released('.vsix')], { env });
  const flags = ['--auth=none', '--bind-addr=127.0.0.1:0', '--disable-telemetry', '--disable-update-check'];
  const server = spawn('code-server', [...folders, ...flags], {
    env,
    detached: true,
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const browser = await launchChromium();
  try {
    const url = await new Promise<string>((resolve, reject) => {
      server.once('exit', () => reject(new Error('code-server has ended')));
      server.stdout.on('data', (output) => /listening on (http\S+)/.exec(output)?.slice(1).forEach(resolve));
    });
    const page = await browser.newPage({ viewport: { width: 1280, height: 760 } });
    page.setDefaultTimeout(90_000);
    await page.route(
      (address) => !address.href.startsWith(url),
      (route) => route.abort(),
    );
    await use(page, url);
  } finally {
    await browser.close();
    process.kill(-server.pid!, 'SIGKILL');
  }
}

void main();

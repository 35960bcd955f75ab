import { readdirSync } from 'node:fs';
import { runInNewContext } from 'node:vm';
import { build } from 'esbuild';
import { sha256 } from '../src/node/system/sha256';
import { ROOT } from './support/folder';
import { check, savedAs, taskOf } from './support/lint';

const CORE = readdirSync(`${ROOT}/src/core`, { recursive: true, encoding: 'utf8' }).filter((file) =>
  /(?<!\.d)\.ts$/.test(file),
);

const PAGE = `
  ${CORE.map((file) => `import './src/core/${file}';`).join('\n')}
  import { BUILT_IN_RULES } from './rules';
  import { memorySource } from './src/core/common/source';
  import { checkSource } from './src/core/engine/check';
  import { Engine } from './src/core/engine/engine';
  globalThis.lint = async (bytes, task, sha256) => {
    const { report } = await checkSource(memorySource(Uint8Array.from(bytes)), task, new Engine(BUILT_IN_RULES, sha256));
    return JSON.stringify(report);
  };`;

test('the core and the rules bundle for a browser, and report there as they do in Node', async () => {
  // For this platform, esbuild refuses every module of Node's that has no stand-in installed.
  const { outputFiles } = await build({
    stdin: { contents: PAGE, resolveDir: ROOT },
    inject: [`${ROOT}/test/support/buffer-global.mjs`],
    platform: 'browser',
    bundle: true,
    write: false,
  });
  // A new context has the language's own globals, and no process, require or Buffer.
  const page = runInNewContext(`${outputFiles[0].text}; globalThis`);
  const text = 'id;name;day\n1;"René "le" Grand";2024-01-05\n2;Müller;05.01.2024\nx;Ærø;2024-01-07\n';
  const task = taskOf({ encoding: 'utf-8', columns: { id: 'integer', day: 'date' } });
  const hash = (content: string) => sha256(Buffer.from(content));
  for (const encoding of ['utf-8', 'windows-1252', 'utf-16le']) {
    const { report } = await check(savedAs(text, encoding), task);
    expect(report.errors).toBeGreaterThan(2);
    expect(JSON.parse(await page.lint([...savedAs(text, encoding)], task, hash))).toEqual(report);
  }
});

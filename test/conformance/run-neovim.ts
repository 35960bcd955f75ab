// npm run test:neovim
// Drives headless Neovim, which is found on the PATH, with the set-up lines from the docs.
import assert from 'node:assert/strict';
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { CLI, ROOT, run, save, scratchFolder } from './tools';

const [, setup] = /```lua\n([^]*?)```/.exec(readFileSync(join(ROOT, 'docs/editors.md'), 'utf8'))!;
const cwd = save(scratchFolder(), {
  'init.lua': setup,
  '.csvlintrc.json': { defaults: { columns: { note: 'string' } } },
});
mkdirSync(join(cwd, 'bin'));
symlinkSync(CLI, join(cwd, 'bin/csvlint'));
const env = { ...process.env, PATH: `${cwd}/bin:${process.env.PATH}`, XDG_STATE_HOME: cwd, XDG_CONFIG_HOME: cwd };

for (const [name, ending] of Object.entries({ LF: '\n', CRLF: '\r\n' })) {
  const table = (...rows: string[]) => ['id,mood,note', '1,fine,on time', ...rows, ''].join(ending);
  save(cwd, { 'a.csv': table('2,😀😀,"sent, but"') });
  const command = [
    'nvim',
    '--headless',
    '-n',
    '-i',
    'NONE',
    '-u',
    'init.lua',
    '-l',
    join(__dirname, 'neovim.lua'),
    'a.csv',
  ];
  assert.deepEqual(JSON.parse(run(command, { cwd, env })), {
    opened: [],
    edited: ['unescaped-quote at line 3, byte 22: "'],
    hover: 'note (column 3 of 3)\nstring',
    fixed: [],
    pasted: ['unescaped-quote at line 4, byte 10: "', 'unescaped-quote at line 5, byte 10: "'],
    all_fixed: [],
  });
  const saved = table('2,😀😀,"sent, but ""very"" late"', '3,😀,"a ""b"" c"', '4,😀,"d ""e"" f"');
  assert.equal(readFileSync(join(cwd, 'a.csv'), 'utf8'), saved);
  console.log(`neovim, ${name}: an edit after an emoji gets its finding, and its fix is applied`);
}

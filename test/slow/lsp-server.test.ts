import { existsSync } from 'node:fs';
import type { CodeAction, Diagnostic, TextEdit } from 'vscode-languageserver';
import { LspClient } from '../../bench/support/lsp-client';
import { BAD, CLI, FIXED, Folder, GOOD } from '../support/folder';
import { savedAs } from '../support/lint';

const clients: LspClient[] = [];
afterEach(async () => {
  for (const client of clients.splice(0)) expect(await client.close()).toBe(0);
});

async function editor(files: Parameters<Folder['write']>[0] = {}, more = {}, flags: string[] = []) {
  const folder = new Folder(files);
  const client = new LspClient([CLI, 'lsp', '--stdio', ...flags], folder.path);
  clients.push(client);
  return { folder, client: await client.initialize(more) };
}

const range = (line: number, from: number, to = from, endLine = line) => ({
  start: { line, character: from },
  end: { line: endLine, character: to },
});
const brief = (diagnostics: Diagnostic[]) =>
  diagnostics.map(({ code, message, range: { start } }) =>
    code ? `${start.line}:${start.character} ${code}` : message,
  );
const typed = (type: string) => ({ datasets: [{ files: '*.{csv,txt}', columns: { id: type } }] });

function actions(client: LspClient, name: string, line: number, only?: string[]): Promise<CodeAction[]> {
  const params = {
    textDocument: { uri: client.uriOf(name) },
    range: range(line, 0),
    context: { diagnostics: [], only },
  };
  return client.connection.sendRequest('textDocument/codeAction', params);
}

function applied(text: string, { edit }: CodeAction) {
  const lines = text.split(/(?<=\n)/);
  const offset = ({ line, character }: TextEdit['range']['end']) => lines.slice(0, line).join('').length + character;
  return Object.values(edit!.changes!)[0].reduceRight(
    (result, { range: { start, end }, newText }) =>
      result.slice(0, offset(start)) + newText + result.slice(offset(end)),
    text,
  );
}

test('an unsaved edit gets a finding with what is read and meant, and undoing it clears that', async () => {
  const { client } = await editor({ 'a.csv': GOOD });
  expect(await client.open('a.csv', GOOD)).toEqual([]);
  const [found] = await client.edit('a.csv', { range: range(2, 3, 13), text: 'a "b" c' });
  expect(found).toMatchObject({ code: 'unescaped-quote', severity: 1, range: range(2, 5, 6) });
  expect(found.message).toContain('\nread as: a b" c"\nmeant: a "b" c\n');
  expect(await client.edit('a.csv', { text: GOOD })).toEqual([]);
});

test.each([
  ['LF', '', '\n'],
  ['CRLF', '', '\r\n'],
  ['a byte-order mark', '\ufeff', '\r\n'],
])('places and fixes are right after an emoji, with %s', async (_, mark, ending) => {
  const { client } = await editor();
  const table = (note: string) => mark + ['id,note', '1,fine', `😀😀,"a ${note} c"`, ''].join(ending);
  expect((await client.open('a.csv', table('"b"')))[0].range).toEqual(range(2, 8, 9));
  const offered = await actions(client, 'a.csv', 2);
  expect(offered.map(({ kind }) => kind)).toEqual(['quickfix', 'source.fixAll.csvlint']);
  for (const action of offered) expect(applied(table('"b"'), action)).toBe(table('""b""'));
});

test('"fix all" gives what --fix does, and an unsafe fix is offered only on its own', async () => {
  const text = `${BAD}3,CafÃ©\n\n4,"x "y" z"\n5,padded \n`;
  const { client, folder } = await editor({ 'a.csv': text, '.csvlintrc.json': { rules: { whitespace: 'warn' } } });
  await client.open('a.csv', text);
  const [all, ...others] = await actions(client, 'a.csv', 0, ['source.fixAll']);
  folder.run(['a.csv', '--fix']);
  expect([applied(text, all), others]).toEqual([folder.read('a.csv'), []]);
  expect(folder.read('a.csv')).toMatch(/""y""[^]*padded \n/);
  // After --fix, the file differs from the buffer in the same way as if the buffer were decoded wrongly.
  await client.edit('a.csv', { text });
  const [likely] = await actions(client, 'a.csv', 6, ['quickfix']);
  expect(likely).toMatchObject({ title: expect.stringContaining('unsafe'), isPreferred: false });
  expect(applied(text, likely)).toBe(text.replace('padded ', 'padded'));
});

test('a fix that is resolved later is refused once the text has changed', async () => {
  const codeAction = { dataSupport: true, resolveSupport: { properties: ['edit'] } };
  const { client } = await editor({}, { capabilities: { textDocument: { codeAction } } });
  await client.open('a.csv', BAD);
  const [action] = await actions(client, 'a.csv', 0);
  expect(action.edit).toBeUndefined();
  const resolve = () => client.connection.sendRequest<CodeAction>('codeAction/resolve', action);
  expect(applied(BAD, await resolve())).toBe(FIXED);
  await client.edit('a.csv', { range: range(0, 0), text: 'x' });
  await expect(resolve()).rejects.toThrow('has changed');
});

test('a save that is noticed while fixes are asked for does not drop them', async () => {
  const { client, folder } = await editor({ 'a.csv': GOOD });
  await client.open('a.csv', GOOD);
  folder.write({ 'a.csv': BAD });
  void client.edit('a.csv', { text: BAD + '3,more\n'.repeat(200_000) });
  const offered = actions(client, 'a.csv', 0);
  void client.connection.sendNotification('textDocument/didSave', { textDocument: { uri: client.uriOf('a.csv') } });
  expect((await offered).map(({ kind }) => kind)).toEqual(['source.fixAll.csvlint']);
});

test('a hover names the column and its type, also inside a value of several lines', async () => {
  const columns = { id: 'integer', day: { type: 'date', required: true } };
  const { client } = await editor({
    '.csvlintrc.json': { defaults: { dateFormat: 'dd/MM/yyyy', columns, primaryKey: 'id', comment: '#' } },
  });
  await client.open('a.csv', 'id,*note*,day\n# remark\n1,"😀,\né",05/01/2024\n');
  const hover = async (line: number, character: number) => {
    const params = { textDocument: { uri: client.uriOf('a.csv') }, position: { line, character } };
    return (await client.connection.sendRequest<{ contents: object } | null>('textDocument/hover', params))?.contents;
  };
  expect(await hover(2, 0)).toEqual({ kind: 'plaintext', value: 'id (column 1 of 3)\ninteger, primary key' });
  expect(await hover(3, 1)).toMatchObject({ value: '*note* (column 2 of 3)\nno declared type' });
  expect(await hover(3, 3)).toMatchObject({ value: 'day (column 3 of 3)\ndate (dd/MM/yyyy), required' });
  expect(await hover(1, 3)).toBeUndefined();
});

describe('a change on disk takes effect', () => {
  const text = 'id,note\n1,a\nx,b\n';

  test('to a config that is new, broken, and then changed', async () => {
    const { client, folder } = await editor();
    expect(await client.open('a.csv', text)).toEqual([]);
    folder.write({ '.csvlintrc.json': typed('intger') });
    expect(brief(await client.next('a.csv'))).toEqual([
      expect.stringMatching(/^not checked: .csvlintrc.json: .*integer/),
    ]);
    folder.write({ '.csvlintrc.json': typed('integer') });
    expect(brief(await client.next('a.csv'))).toEqual(['2:0 type']);
  });

  test('to a module that the config imports', async () => {
    const module = (type: string) => `console.log('noise'); export default ${JSON.stringify(typed(type))};`;
    const config = "export { default } from './lib/base.mjs';";
    const { client, folder } = await editor({ '.csvlintrc.mjs': config, 'lib/base.mjs': module('string') });
    expect(await client.open('a.csv', text)).toEqual([]);
    folder.write({ 'lib/base.mjs': module('integer') });
    expect(brief(await client.next('a.csv'))).toEqual(['2:0 type']);
  });

  test('to the file that a foreign key refers to', async () => {
    const datasets = [
      { name: 'parent', files: 'p.csv', primaryKey: 'id' },
      { files: 'a.csv', foreignKeys: [{ columns: 'id', dataset: 'parent' }] },
    ];
    const { client, folder } = await editor({ '.csvlintrc.json': { datasets }, 'p.csv': 'id\n1\n' });
    expect(brief(await client.open('a.csv', text))).toEqual(['2:0 foreign-key']);
    folder.write({ 'p.csv': 'id\n1\nx\n' });
    expect(await client.next('a.csv')).toEqual([]);
  });
});

test('rows that refer to each other are checked against the buffer', async () => {
  const datasets = [{ files: 'a.csv', encoding: 'latin1', primaryKey: 'id', foreignKeys: [{ columns: 'boss' }] }];
  const { client } = await editor({ '.csvlintrc.json': { datasets }, 'a.csv': 'id,boss\na,\n' });
  expect(brief(await client.open('a.csv', 'id,boss\na,é\n'))).toEqual(['1:2 foreign-key']);
  expect(await client.edit('a.csv', { range: range(2, 0), text: 'é,\n' })).toEqual([]);
});

test('only data is checked: by its name, its language or a dataset, and not when it is ignored', async () => {
  const { client } = await editor({ '.csvlintrc.json': { ...typed('integer'), ignore: ['old'] } });
  const opened = [['a.txt'], ['notes.md'], ['old/a.csv'], ['untitled:1', 'csv'], ['untitled:2']];
  const found = await Promise.all(opened.map(([name, language]) => client.open(name, BAD, language)));
  expect(found.map(({ length }) => length)).toEqual([1, 0, 0, 1, 0]);
});

describe('encoding', () => {
  const text = 'id,town\n1,Köln\n2,Besançon\n3,"a "b" c"\n';

  test('is judged by the saved file, and not by the buffer', async () => {
    const config = { defaults: { encoding: 'windows-1252' } };
    const { client, folder } = await editor({ '.csvlintrc.json': config, 'a.csv': savedAs(text, 'windows-1252') });
    expect(brief(await client.open('a.csv', text))).toEqual(['3:5 unescaped-quote']);
    folder.write({ 'a.csv': text });
    const found = await client.next('a.csv');
    expect(brief(found)).toEqual(['3:5 unescaped-quote', '1:3 encoding']);
    expect(found[1].message).toContain('in the saved file');
  });

  test('that the editor got wrong gives a warning, no false findings and no fixes', async () => {
    const config = { defaults: { encoding: 'windows-1252', columns: { town: { enum: ['Köln', 'Besançon'] } } } };
    const { client } = await editor({ '.csvlintrc.json': config, 'a.csv': savedAs(text, 'windows-1252') });
    const found = await client.open('a.csv', savedAs(text, 'windows-1252').toString());
    expect(brief(found)).toEqual(['3:5 unescaped-quote', expect.stringContaining('this windows-1252 file')]);
    expect(await actions(client, 'a.csv', 3)).toEqual([]);
    expect(brief(await client.edit('a.csv', { text }))).toEqual(['3:5 unescaped-quote']);
  });

  test.each([
    ['UTF-8 as Latin-1', Buffer.from('id,town\n1,Köln €\n2,Łódź\n')],
    ['UTF-8 with mojibake of its own', Buffer.from('id,town\n1,cafÃ©\n')],
    ['a byte-order mark as Latin-1', Buffer.from('\ufeffid,town\n1,Oslo\n')],
    ['UTF-16 as Latin-1', Buffer.from('id,name\r\n1,Zoë 😀\r\n2,Ann\r\n', 'utf16le')],
  ])('gives only that warning for %s', async (_, bytes) => {
    const { client } = await editor({ 'a.csv': bytes }, { clientInfo: { name: 'Neovim' } });
    const found = await client.open('a.csv', bytes.toString('latin1'));
    expect(brief(found.filter(({ message }) => !message.includes('in the saved file')))).toEqual([
      expect.stringContaining('does not show'),
    ]);
    expect(await actions(client, 'a.csv', 1)).toEqual([]);
  });

  test('gives that warning where Neovim shows "?" for a byte', async () => {
    const { client } = await editor({ 'a.csv': savedAs(text, 'windows-1252') });
    expect(brief(await client.open('a.csv', text.replace(/[öç]/g, '?')))).toContainEqual(
      expect.stringContaining('does not show'),
    );
  });

  test('gives no warning for a buffer that was edited before it was opened', async () => {
    const { client } = await editor({ 'a.csv': 'id,town\n1,Köln\n' });
    expect(await client.open('a.csv', 'id,town\n1,Évora\n')).toEqual([]);
  });

  test('and mixed line endings are found, though the editor has normalized them', async () => {
    const { client } = await editor({ 'a.csv': 'id,n\n1,2\r\n3,4\n5,6\n' });
    expect(brief(await client.open('a.csv', 'id,n\n1,2\n3,4\n5,6\n'))).toEqual(['1:3 line-separator']);
  });
});

test('a lone CR ends a line in the protocol, but not in Neovim', async () => {
  const text = 'id,note\n1,"a\rb"\n2,"a "b" c"\n';
  for (const [name, line] of [
    ['other', 3],
    ['Neovim', 2],
  ] as const) {
    const { client } = await editor({}, { clientInfo: { name } });
    expect(brief(await client.open('a.csv', text))).toContain(`${line}:5 unescaped-quote`);
    expect(brief(await client.edit('a.csv', { range: range(line, 5, 8), text: 'b' })).join()).not.toContain('quote');
  }
});

test('Neovim gets no fix that changes a line ending, as it would write its own', async () => {
  const table = (note: string) => `id,note\r\n1,a\r2,b\r\n3,c\n4,"a ${note} c"\r\n`;
  const { client } = await editor({}, { clientInfo: { name: 'Neovim' } });
  expect(brief(await client.open('a.csv', table('"b"')))).toContain('1:3 line-separator');
  const offered = await actions(client, 'a.csv', 1);
  expect(offered.map((action) => applied(table('"b"'), action))).toEqual([table('""b""')]);
});

test('Neovim gets no fix for a file with CR endings, where it could land on any line', async () => {
  const { client } = await editor({}, { clientInfo: { name: 'Neovim' } });
  expect(brief(await client.open('a.csv', BAD.replaceAll('\n', '\r')))).toEqual([expect.stringContaining('CR alone')]);
  expect(await actions(client, 'a.csv', 0)).toEqual([]);
});

test.each(['for (;;);', 'process.exit(3);'])(
  'a plugin that does "%s" is loaded again once it is repaired',
  async (fault) => {
    const plugin = (body: string) =>
      `module.exports = { id: 'own', level: 'warn', summary: 'Own.', create() { ${body} return {}; } };`;
    const started = "require('fs').writeFileSync('started', '');";
    const files = { '.csvlintrc.json': { plugins: ['./own.cjs'] }, 'own.cjs': plugin(started + fault) };
    const { client, folder } = await editor(files);
    let found = client.open('a.csv', BAD);
    while (!existsSync(folder.at('started'))) await new Promise((resolve) => setTimeout(resolve, 10));
    folder.write({ 'own.cjs': plugin('') });
    while (!(await found)[0].code) found = client.next('a.csv');
    expect(brief(await found)).toEqual(['2:5 unescaped-quote']);
  },
);

test('a stale check is stopped, and never published', async () => {
  // The plugin holds the first check until the test has sent its edit, and marks any later batch of that check.
  const plugin = `import { existsSync, writeFileSync } from 'node:fs';
    export default { id: 'slow', level: 'warn', summary: 'Slow.', create: () => ({ rows(rows) {
      if (rows.value(1, 0) === 'first') { writeFileSync('started', ''); while (!existsSync('edited')); }
      if (rows.value(rows.count - 1, 0) === 'last') writeFileSync('finished', '');
    } }) };`;
  const { client, folder } = await editor({ '.csvlintrc.json': { plugins: ['./slow.mjs'] }, 'slow.mjs': plugin });
  const text = `id,note\nfirst,a\n${'1,some text\n'.repeat(400_000)}last,z\n`;
  void client.open('a.csv', text);
  while (!existsSync(folder.at('started'))) await new Promise((resolve) => setTimeout(resolve, 10));
  const latest = client.edit('a.csv', { text: BAD });
  await actions(client, 'closed.csv', 0);
  folder.write({ edited: '' });
  expect(brief(await latest)).toEqual(['2:5 unescaped-quote']);
  expect([client.published.map(({ version }) => version), existsSync(folder.at('finished'))]).toEqual([[2], false]);
  await client.edit('a.csv', { text });
  expect(existsSync(folder.at('finished'))).toBe(true);
});

describe('--untrusted', () => {
  const code = "require('fs').writeFileSync(__dirname + '/ran', ''); module.exports = {};";

  test.each([
    ['a config that is code', { '.csvlintrc.cjs': code }],
    ['one in TypeScript', { 'csvlint.config.ts': code }],
    ['one that imports code', { '.csvlintrc.yaml': '$import: ./base.js', 'base.js': code }],
  ])('refuses %s', async (_, files) => {
    const { client, folder } = await editor(files, {}, ['--untrusted']);
    expect(brief(await client.open('a.csv', BAD))).toEqual([expect.stringContaining('until the workspace is trusted')]);
    expect(existsSync(folder.at('ran'))).toBe(false);
  });

  test('skips plugins, and checks the rest', async () => {
    const config = { plugins: ['./rule.cjs'], rules: { 'team/rule': ['error', { max: 1 }] } };
    const { client, folder } = await editor({ '.csvlintrc.json': config, 'rule.cjs': code }, {}, ['--untrusted']);
    expect(brief(await client.open('a.csv', BAD))).toEqual([
      '2:5 unescaped-quote',
      expect.stringContaining('plugins do not run'),
    ]);
    expect(existsSync(folder.at('ran'))).toBe(false);
  });
});

test('a folder named lsp is still linted', () => {
  expect(new Folder({ 'lsp/a.csv': BAD }).found(['lsp'])).toEqual(['lsp/a.csv:3 unescaped-quote']);
});

test("a JSON Schema, a dependency across files and a team's messages work in the editor", async () => {
  const checks = { named: { condition: "file_name = c || '.csv'", level: 'warn', message: 'Move this row' } };
  const { client } = await editor({
    '.csvlintrc.json': {
      datasets: [
        { files: '*.csv', schema: 's.json', dependencies: [{ from: 'a', to: 'b' }], keyScope: 'dataset', checks },
      ],
    },
    's.json': { type: 'object', properties: { a: {} }, dependentRequired: { a: ['b'] } },
    'x.csv': 'a,b,c\n1,1,x\n',
  });
  const found = await client.open('y.csv', 'a,b,c\n1,2,y\n2,,y\n3,3,x\n');
  expect(brief(found)).toEqual(['1:2 dependency', '2:2 json-schema', '3:4 check']);
  expect(found[2]).toMatchObject({ severity: 2, message: expect.stringContaining('Move this row') });
});

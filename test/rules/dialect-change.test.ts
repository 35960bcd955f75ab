import { compare, fixText, lintText, savedAs } from '../support/lint';
import { ruleTable } from '../support/rule-table';

const earlier = 'id,name\n1,"Renée Müller"\n2,José García\n3,"Öberg, Åsa"\n';
const PLAIN = 'id,name\n1,Renée Müller\n2,José García\n3,"Öberg, Åsa"\n';
const SEMICOLONS = 'id;name\n1;Renée Müller\n2;José García\n3;Öberg, Åsa\n';

ruleTable(
  'dialect-change',
  {
    'other quotes': { earlier, text: PLAIN },
    'a code page converted to UTF-8': { earlier: savedAs(earlier, 'windows-1252'), text: `\ufeff${earlier}` },
    'a delimiter that the config now declares': { earlier, text: SEMICOLONS, settings: { delimiter: ';' } },
    'a second column': { earlier: 'id\n1\n', text: 'id;name\n1;cog\n' },
    'a first line ending': { earlier: 'id,name', text: 'id,name\r\n1,cog\r\n' },
  },
  {
    'the delimiter': {
      earlier,
      text: `${SEMICOLONS}4;a, b\n`,
      at: ['1:1'],
      says: /from "," to ";"/,
      unsafe: `${earlier}4,"a, b"\n`,
    },
    'a byte-order mark': {
      earlier,
      text: `\ufeff${earlier}`,
      at: ['1:1'],
      says: /mark was added/,
      first: { lines: [1] },
      unsafe: earlier,
    },
    'everything at once': {
      earlier,
      text: savedAs(SEMICOLONS.replaceAll('\n', '\r\n'), 'windows-1252'),
      at: ['1:1'],
      says: /utf-8 to windows-1252.*delimiter.*LF to CRLF/,
      unsafe: earlier,
    },
    'UTF-16': { earlier, text: savedAs(`\ufeff${earlier}`, 'utf-16le'), at: ['1:1'], unsafe: earlier },
    'line breaks inside values too': {
      earlier: 'id,note\n1,"a\nb"\n2,c\n',
      text: 'id,note\r\n1,"a\r\nb"\r\n2,c\r\n',
      at: ['1:1'],
      unsafe: 'id,note\n1,"a\nb"\n2,c\n',
    },
    'a title above the header': {
      earlier: 'Parts,,\nid,name,size\n1,cog,2\n',
      text: 'Parts;;\nid;name;size\n1;cog;2\n',
      settings: { preamble: 1 },
      at: ['1:1'],
      unsafe: 'Parts,,\nid,name,size\n1,cog,2\n',
    },
  },
);

test('the delimiter is not restored around a broken row', async () => {
  const text = `${SEMICOLONS}4;"a "b c"\n`;
  const { bytes, after } = await fixText(text, { rules: { 'unescaped-quote': 'off' } }, true, earlier);
  expect([bytes.toString(), after.notes]).toEqual([text, [expect.stringMatching(/not restored/)]]);
});

test('the earlier version shows which code page the file is in now', async () => {
  const text = 'id,name\n1,Éáú\n2,cog\n';
  expect((await lintText(savedAs(text, 'windows-1252'))).dialect.encoding).not.toBe('windows-1252');
  expect((await fixText(savedAs(text, 'windows-1252'), {}, true, text)).bytes.toString()).toBe(text);
});

test('a code page that has the lost letters is ruled out', async () => {
  const text = (last: string) => `id,name\n1,Москва\n2,Казань\n3,${last}\n4,Omsk\n`;
  const { bytes } = await fixText(savedAs(text('Zürich'), 'windows-1252'), {}, true, text('Zurich'));
  expect(bytes.toString()).toBe(text('Zürich'));
});

test('old mojibake does not count against the right code page', async () => {
  const text = 'id,name\n1,Ladesï¿½ule\n2,Café Łódź\n3,Zürich\n';
  expect((await compare(text, savedAs(text, 'windows-1252'))).dialect.encoding?.after).toBe('windows-1252');
});

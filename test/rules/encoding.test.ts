import { fixText, lintText, savedAs } from '../support/lint';
import { ruleTable } from '../support/rule-table';

const WESTERN = 'name,pay\nBjörn Öst,£210\nRené Noël,£195\n';

ruleTable(
  'encoding',
  {
    'ASCII under any code page': { text: 'a,b\n1,2\n', settings: { encoding: 'koi8-r' } },
    'a code page that is not declared': { text: savedAs(WESTERN, 'windows-1252') },
    'UTF-16 in either byte order': { text: savedAs('\ufeffa,b\n1,é\n', 'utf-16be'), settings: { encoding: 'utf-16' } },
    'Latin-1 under an alias': { text: savedAs('a,b\n1,crème\n', 'latin1'), settings: { encoding: 'latin1' } },
    'real text that is valid UTF-8 by chance': {
      text: savedAs('a,b\n1,Å±0.02\n', 'latin1'),
      settings: { encoding: 'latin1' },
    },
    'UTF-16 whose letters contain the bytes of LF and comma': {
      text: savedAs('\ufeffa,b\n本上,ગુજરાત\nਬਬਬਬ,दिल्ली\n北京上海,本上本上', 'utf-16le'),
    },
    'UTF-16 with long cells of Chinese': {
      text: savedAs('\ufeffid,name\n9,销毁所有密钥和数据\n10,框架阴影\n11,像素值\n', 'utf-16le'),
    },
    'the same in the other byte order': {
      text: savedAs('\ufeffname,id\n主權玻利瓦爾,225\n邊框闊度,226\n', 'utf-16be'),
    },
    'Hindi in UTF-16 with no mark': { text: savedAs('id,name\n1,भारत\n2,नेपाल\n', 'utf-16le') },
    'Malayalam, whose letters contain the byte of CR': {
      text: savedAs('id,name\n1,തിരുവനന്തപുരം\n2,കോഴിക്കോട്\n', 'utf-16be'),
    },
  },
  {
    'UTF-16 where UTF-8 is declared': {
      text: savedAs('\ufeffa,b\n1,é\n', 'utf-16le'),
      settings: { encoding: 'utf-8' },
      at: ['1:1'],
      first: { count: 2 },
      fixed: 'a,b\n1,é\n',
    },
    'UTF-8 where UTF-16 is declared': {
      text: 'a,b\n1,é\n',
      settings: { encoding: 'utf-16' },
      at: ['1:1'],
      fixed: savedAs('\ufeffa,b\n1,é\n', 'utf-16le'),
    },
    'UTF-8 that fits the declared code page': {
      text: WESTERN,
      settings: { encoding: 'windows-1252' },
      at: ['2:3'],
      first: { asRead: [['BjÃ¶rn Ã–st', 'Â£210']] },
      fixed: savedAs(WESTERN, 'windows-1252'),
    },
    'UTF-8 that does not': { text: 'a,b\n1,Łódź\n', settings: { encoding: 'windows-1252' }, at: ['2:3'] },
    'curly quotes under ISO-8859-1': {
      text: savedAs('a,b\n1,café\n2,“so” – it’s\n', 'windows-1252'),
      settings: { encoding: 'iso-8859-1' },
      at: ['3:3'],
      says: /1252/,
    },
    'anything beyond ASCII under ASCII': {
      text: 'a,b\n1,é\n',
      settings: { encoding: 'ascii' },
      at: ['2:3'],
      says: /utf-8/,
    },
    'a guess is fixed only on request': {
      text: savedAs('a,b\n1,crème\n', 'latin1'),
      settings: { encoding: 'utf-8' },
      at: ['2:5'],
      says: /probably/,
      unsafe: 'a,b\n1,crème\n',
    },
    'one line, which is then no bad value too': {
      text: Buffer.concat([Buffer.from('a,b\n1,thé\n2,thé\n'), savedAs('3,thé\n', 'latin1')]),
      settings: { columns: { b: { enum: ['thé'] } } },
      at: ['4:5'],
      says: /0xE9.*thé/,
      unsafe: 'a,b\n1,thé\n2,thé\n3,thé\n',
    },
    'a line of UTF-8 in a code page': {
      text: Buffer.concat([savedAs(WESTERN, 'latin1'), Buffer.from('Zoë,1\n')]),
      settings: { encoding: 'latin1' },
      at: ['4:1'],
      unsafe: savedAs(`${WESTERN}Zoë,1\n`, 'latin1'),
    },
    'half a character of Shift_JIS': {
      text: Buffer.concat([savedAs('id,名前\n1,予定表\n2,東京\n3,', 'shift_jis'), Buffer.from([0x93, 0x0a])]),
      settings: { encoding: 'shift_jis' },
      at: ['4:3'],
    },
    'UTF-16 that ends in half a unit': {
      text: Buffer.concat([savedAs('\ufeffa,b\n1,x', 'utf-16le'), Buffer.from([0x41])]),
      at: ['2:4'],
    },
    'UTF-16 appended far down': {
      text: Buffer.concat([
        Buffer.from(`a,b\r\n${'1,é\r\n'.repeat(30_000)}`),
        savedAs('\ufeff2,"東 ""x"" y"\r\n3,z\r\n', 'utf-16le'),
      ]),
      at: ['30002:1'],
      says: /utf-16le/,
      first: { lines: [30_002, 30_003], meant: [['2', '東 "x" y']] },
      unsafe: `a,b\r\n${'1,é\r\n'.repeat(30_000)}2,"東 ""x"" y"\r\n3,z\r\n`,
    },
    'UTF-8 in the middle of UTF-16, whose rows are still checked': {
      text: Buffer.concat([
        savedAs('\ufeffa,b\n1,x\n', 'utf-16be'),
        Buffer.from('two,café au lait\n'),
        savedAs('3,z\n', 'utf-16be'),
      ]),
      settings: { columns: { a: 'integer' } },
      at: ['3:1'],
      also: ['type 3'],
      unsafe: savedAs('\ufeffa,b\n1,x\ntwo,café au lait\n3,z\n', 'utf-16be'),
    },
  },
);

test.each([
  ['maccyrillic', 'id,n\n1,Россия\n2,Мария\n3,деревня\n4,город\n'],
  ['iso-8859-7', 'id,n\n1,Άρτα\n2,Αθήνα\n3,Πάτρα\n'],
  ['koi8-u', 'id,n\n1,Київ\n2,Львів\n3,Харків\n4,Одеса\n'],
  ['cp852', 'id,n\n1,Łódź\n2,Kraków\n3,Gdańsk\n'],
])('a file in %s is never fixed from a sibling code page', async (encoding, text) => {
  const content = savedAs(text, encoding);
  const { bytes } = await fixText(content, { encoding: 'utf-8' });
  expect([content, Buffer.from(text)]).toContainEqual(bytes);
});

const RUSSIAN = 'Москва Иванов Пётр Смирнова Казань Новосибирск Яковлев Юлия товар молоко'.split(' ');
const GERMAN = 'Müller Köln Straße Gärtner Düsseldorf Würzburg'.split(' ');
const rowsOf = (words: string[], times = 1) =>
  words
    .map((word) => `1,${word}\n`)
    .join('')
    .repeat(times);

test.each([
  ['Western rows after Cyrillic ones', rowsOf(RUSSIAN), 'windows-1251', 'Müller', 'windows-1252'],
  ['the same, far down', rowsOf(RUSSIAN, 3000), 'windows-1251', 'Müller', 'windows-1252'],
  ['UTF-8 far down', rowsOf(GERMAN, 3000), 'windows-1252', 'Müller', 'utf-8'],
  ['Czech after German', rowsOf(GERMAN), 'windows-1252', 'Dvořák', 'windows-1250'],
  ['Hungarian after German', rowsOf(GERMAN), 'windows-1252', 'Győr', 'windows-1250'],
])('%s are not converted from the page of the other rows', async (_, rows, page, word, otherPage) => {
  const pure = savedAs(`id,n\n${rows}`, page);
  expect((await fixText(pure, { encoding: 'utf-8' })).bytes.toString()).toBe(`id,n\n${rows}`);
  const mixed = Buffer.concat([pure, savedAs(`2,${word}\n`, otherPage)]);
  // German has the same bytes in both Latin code pages, so the later rows can decide between them.
  expect([mixed, Buffer.from(`id,n\n${rows}2,${word}\n`)]).toContainEqual(
    (await fixText(mixed, { encoding: 'utf-8' })).bytes,
  );
});

test('Kazakh is not converted as Russian', async () => {
  const content = savedAs('id,name\n0,Дыбысы сөндірілген\n1,бастапқы коды\n', 'rk1048');
  expect((await fixText(content, { encoding: 'utf-8' })).bytes).toEqual(content);
});

test.each([
  ['windows-1251', 'файл без групп, бъде сървър, у мене є, СПИСЪК, ЮЭ, „show“'],
  ['windows-1252', 'può, «append», Müller, François, Peña, João, Málaga, città, très bien, déjà vu'],
])('ordinary words in %s that another page spells too do not keep a file from being converted', async (page, words) => {
  const filler = page === 'windows-1251' ? RUSSIAN : GERMAN;
  const text = `id,n\n${rowsOf(filler)}${rowsOf(words.split(', '))}${rowsOf(filler.map((word) => `${word} ${word}`))}`;
  expect((await fixText(savedAs(text, page), { encoding: 'utf-8' })).bytes.toString()).toBe(text);
});

test('a cell in another code page that only the conversion meets is named', async () => {
  const content = Buffer.concat([savedAs(`id,n\n${rowsOf(RUSSIAN, 3000)}`, 'cp1251'), savedAs('2,Müller\n', 'latin1')]);
  expect((await fixText(content, { encoding: 'utf-8' })).after.notes).toEqual([
    expect.stringContaining('"Mьller" may be "Müller"'),
  ]);
});

test.each([
  '12.50 £',
  '12.50£',
  '£ 40',
  'Total (£)',
  'GB£20',
  '40 €',
  '12,50\u00a0€',
  '¥\u00a01200',
  '–£5',
  '£m',
  '£££',
  '£’000',
  '“£25”',
])(
  '%j from windows-1252 in the middle of a file stops its conversion, and the advice names the sign',
  async (amount) => {
    const russian = (end: string) => savedAs(rowsOf(RUSSIAN.map((word) => `${word} ${end}`)), 'cp1251');
    const western = savedAs(`2,${amount}\n`, 'cp1252');
    const content = Buffer.concat([Buffer.from('id,n\n'), russian('old'), western, russian('new')]);
    const { bytes, before } = await fixText(content, { encoding: 'utf-8' });
    expect(bytes).toEqual(content);
    expect(before.findings[0].help).toMatch(/may be ".*[£€¥].*" in windows-1252; if all of the file is windows-1251/);
  },
);

const tableOf = (words: string) => `id,name\n${rowsOf(words.split(' / '), 20)}`;

describe('plain --fix', () => {
  test.each([
    ['windows-1252', 'I don’t know / It’s “fine” / Ann’s'],
    ['windows-1252', 'José'],
    ['windows-1252', '£5 / £120'],
    ['windows-1252', 'São Paulo / Conceição / Belém'],
    ['windows-1252', 'São João / maçã / você / lições Nîmes'],
    ['windows-1250', 'Łódź / Śląsk'],
    ['windows-1250', 'Jiří / Děčín / Plzeň'],
    ['windows-1254', 'İstanbul / Çağrı Yılmaz / Eskişehir'],
    ['windows-1251', 'Москва / Иванов / Казань'],
    ['shift_jis', '東京都 / 山田太郎 / ありがとう'],
  ])('converts %s that no other page explains: %s', async (page, words) => {
    expect((await fixText(savedAs(tableOf(words), page), { encoding: 'utf-8' })).bytes.toString()).toBe(tableOf(words));
  });

  test.each([
    ['windows-1250', 'Poznań / Częstochowa', 'windows-1252', 'Ávila / España / año'],
    ['windows-1257', 'Klaipėda', 'windows-1252', 'Ávila / España / año'],
    ['windows-1250', 'město', 'windows-1252', '¿qué tal? / Ávila / Jesús'],
    ['windows-1250', 'tűz', 'windows-1256', 'القاهرة / الرياض / محمد'],
    ['windows-1250', 'Îşi', 'windows-1256', 'القاهرة / الرياض / محمد'],
    ['windows-1252', 'São João / maçã / lições / você', 'windows-1257', 'Klaipėda / Liepāja'],
    ['windows-1257', 'metų', 'windows-1252', 'maçã / Brasília'],
    ['windows-1254', 'Gümüşhane / İstanbul / Şahin', 'windows-1257', 'Liepāja / Rīga'],
    ['windows-1254', 'Şahin / ışık / Diyarbakır / İstanbul', 'windows-1252', 'Mývatn / Hafnarfjörður'],
    ['windows-1252', 'Benoît / João / Hélène / £210 / Björn', 'windows-1250', 'Kovač'],
    ['windows-1256', 'القاهرة / دمشق / مدينة', 'windows-1250', 'Poreč'],
    ['windows-1252', 'Übersee / Würzburg / Müller / Straße', 'gb18030', '上海'],
    ['windows-1251', 'Ні', 'windows-1252', 'smørrebrød / Ærø'],
    ['windows-1250', 'Łódź / Śląsk / Częstochowa', 'windows-1252', '£30 / £500m'],
    ['windows-1251', 'Москва / Иванов / Казань', 'windows-1252', '£2'],
  ])('leaves rows in %s (%s) above rows in %s', async (first, firstWords, second, secondWords) => {
    const content = Buffer.concat([
      savedAs(tableOf(firstWords), first),
      savedAs(rowsOf(secondWords.split(' / '), 20), second),
    ]);
    expect((await fixText(content, { encoding: 'utf-8' })).bytes).toEqual(content);
  });

  test.each([
    ['macintosh', 'París / país'],
    ['macintosh', 'café crème / crème brûlée / 5 € / pâté'],
    ['iso-8859-2', 'Novák / Žďár / Černý / Děčín'],
    ['iso-8859-2', 'Łódź / Žilina'],
    ['iso-8859-2', 'Michał / Aleš'],
    ['iso-8859-16', 'București / Brașov / pădure / Constanța'],
    ['iso-8859-6', 'مرحبا / كتاب'],
    ['iso-8859-13', 'Šiauliai / Panevėžys / Klaipėda / ąžuolų / “Žalgiris“'],
    ['cp720', '_ضاعِف'],
    ['gbk', '連絡先の設定'],
    ['koi8-u', 'дії / paСІРІ / ВінницяКиїв'],
    ['cp850', 'Unità / città'],
    ['koi8-r', 'а / б / в / г / д / е / ё / ж'],
    ['koi8-r', 'Иванов / Москва / оплата связи'],
    ['windows-1250', 'Petrović / José / Marić / Jurić'],
    ['windows-1251', 'Сompany'],
    ['windows-1253', 'kΩ / μg'],
    ['windows-1257', 'Rīga / Liepāja'],
    ['gbk', 'カーソルの色 / タブを閉じる / 検索ハイライトをクリアする'],
  ])('leaves %s that is uncertain or unusual, until convertFrom names it: %s', async (page, words) => {
    const content = savedAs(tableOf(words), page);
    const { bytes, before } = await fixText(content, { encoding: 'utf-8' });
    expect([bytes.equals(content), before.findings[0].help]).toEqual([true, expect.stringContaining('"convertFrom"')]);
    expect((await fixText(content, { convertFrom: page })).bytes.toString()).toBe(tableOf(words));
  });
});

describe('convertFrom', () => {
  const joined = (...parts: [string, string][]) => Buffer.concat(parts.map(([text, page]) => savedAs(text, page)));
  const fixedBy = async (content: Buffer, settings: object) => (await fixText(content, settings)).bytes;

  test.each([
    ['windows-1252', 'Müller', 1, 3000],
    ['windows-1252', 'Müller', 3000, 1],
    ['windows-1251', 'Москва', 2, 2],
    ['shift_jis', '予定表', 2, 2],
  ])('converts the lines in %s, and leaves those in UTF-8', async (page, word, inPage, inUtf8) => {
    const [row, header] = [`1,"${word}",${word}\n`, 'id,a,b\n'];
    const content = joined([header + row.repeat(inPage), page], [row.repeat(inUtf8), 'utf-8']);
    expect((await fixedBy(content, { convertFrom: page })).toString()).toBe(header + row.repeat(inPage + inUtf8));
  });

  test('converts between code pages, and from lines of UTF-8', async () => {
    const text = tableOf('Москва / Иванов / оплата связи');
    const settings = { encoding: 'windows-1251', convertFrom: 'koi8-r' };
    for (const page of ['koi8-r', 'windows-1251'])
      expect(await fixedBy(savedAs(text, page), settings)).toEqual(savedAs(text, 'windows-1251'));
    const content = joined([WESTERN, 'windows-1252'], ['Zoë,1\n', 'utf-8']);
    expect(await fixedBy(content, { encoding: 'windows-1252', convertFrom: 'utf-8' })).toEqual(
      savedAs(`${WESTERN}Zoë,1\n`, 'windows-1252'),
    );
  });

  test.each([
    ['another script', savedAs(tableOf('Москва / Иванов / Казань'), 'windows-1251')],
    ['a neighbouring page', savedAs(tableOf('Łódź / Wrocław / Białystok'), 'windows-1250')],
    ['one line in another script', joined(['id,n\n1,café\n2,thé\n', 'utf-8'], ['3,Москва\n', 'windows-1251'])],
    ['a value that is partly UTF-8', joined(['id,n\n1,café\n2,café ', 'utf-8'], ['thé vert\n', 'windows-1252'])],
  ])('is not trusted for %s', async (_, content) => {
    expect(await fixedBy(content, { convertFrom: 'windows-1252' })).toEqual(content);
  });

  test('must be an encoding', async () => {
    await expect(lintText('a\n', { convertFrom: 'windows-152' })).rejects.toThrow(/convertFrom: unknown encoding/);
  });
});

test.each([
  ['café 🌳', 3],
  ['tree 🌳', 3],
  ['tree 🌳', 1],
  ['café', 1],
  ['5 €', 1],
  ['Москва', 1],
  ['東京', 2],
  ['ANDRÉ', 1],
  ['Marika Č', 1],
  ['don’', 2],
  ['東', 2],
])('%s without its last %i bytes is said to be cut off, and has no fix', async (value, lost) => {
  for (const [above, after] of [
    ['1,thé\n', '\n'],
    ['1,thé\n', ',x\n'],
  ]) {
    const [header, start] = after === '\n' ? ['id,n\n', above] : ['id,n,x\n', above.replace('\n', ',x\n')];
    const content = Buffer.concat([Buffer.from(`${header}${start}2,${value}`).subarray(0, -lost), Buffer.from(after)]);
    const { bytes, before } = await fixText(content, { encoding: 'utf-8' }, true);
    expect([bytes.equals(content), before.findings.map(({ message }) => message)]).toEqual([
      true,
      [expect.stringContaining('cut off')],
    ]);
  }
});

test.each(['1,caf\xc3', '1,Jos\xc3...', '1,don\xe2\n2,can\xe2\x80', '1,Jos\xc3\xa9 Garc\xc3\xe2\x80\xa6'])(
  'in a file with no valid UTF-8 value, %j is still cut off, whatever convertFrom says',
  async (rows) => {
    const content = Buffer.from(`id,n\n${rows}\n`, 'latin1');
    const { bytes, before } = await fixText(content, { convertFrom: 'windows-1252' }, true);
    expect([bytes.equals(content), before.findings[0].message]).toEqual([true, expect.stringContaining('cut off')]);
  },
);

test.each([
  ['windows-1250', 'Ivan Perić / Ana Marić / Luka Babić'],
  ['windows-1252', 'IRMÃ / José'],
  ['windows-1251', '5 р / 10 р'],
])('words in %s that end in the first byte of a character are not cut off: %s', async (page, words) => {
  expect((await lintText(savedAs(tableOf(words), page), null)).findings).toEqual([]);
});

test('a convertFrom that does not fit is named as such, with the page that does', async () => {
  const { findings } = await lintText(savedAs(tableOf('Müller / José / François'), 'cp1252'), {
    convertFrom: 'macintosh',
  });
  expect(findings).toMatchObject([{ help: expect.stringMatching(/not fit macintosh.*"convertFrom": "windows-1252"/) }]);
});

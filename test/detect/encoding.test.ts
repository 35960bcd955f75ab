import { decode } from '../../src/core/read/decode/encodings';
import { fixText, lintText, places, savedAs } from '../support/lint';

const table = (words: string) =>
  `id;name\n${words
    .split(' / ')
    .map((word, index) => `${index};${word}\n`)
    .join('')}`;

const SAMPLES = [
  ['windows-1252', 'Müller / Straße / Käse'],
  ['windows-1252', 'José Peña / Málaga / São Paulo'],
  ['windows-1252', '“so” it’s / 5 €'],
  ['windows-1252', 'café'],
  ['windows-1252', '£5'],
  ['windows-1250', 'Łódź / Gdańsk / Świętokrzyskie'],
  ['windows-1250', 'Dvořák / Plzeň / Kroměříž'],
  ['iso-8859-2', 'Łódź / Śląsk / Częstochowa / książka'],
  ['windows-1251', 'Иванов / Москва'],
  ['windows-1251', 'ОПЛАТА УСЛУГ / ПЕРЕВОД'],
  ['koi8-r', 'Иванов / Москва / оплата связи'],
  ['cp866', 'Иванов / Москва / оплата связи'],
  ['windows-1253', 'Αθήνα / Θεσσαλονίκη / πληρωμή'],
  ['windows-1254', 'İstanbul / Şişli / Çağrı Yılmaz'],
  ['windows-1255', 'ירושלים / תל אביב / שלום'],
  ['windows-1256', 'القاهرة / الرياض / محمد'],
  ['windows-1257', 'Šiauliai / Panevėžys / Klaipėda / ąžuolų'],
  ['macintosh', 'Chloë / Rodríguez / Skarsgård / Vélez'],
  ['cp850', 'Müller / Köln / Käse / Straße'],
  ['shift_jis', '東京 / 山田太郎 / りんご'],
  ['shift_jis', 'ﾔﾏﾀﾞ ﾀﾛｳ / ｽｽﾞｷ ﾊﾅｺ'],
  ['euc-jp', '東京 / 山田太郎 / りんご'],
  ['gbk', '北京 / 张三 / 数量'],
  ['big5', '台北 / 陳大文 / 數量'],
  ['cp949', '서울 / 김민수'],
  ['cp857', 'İstanbul / Muğla / Şişli / Çağrı Yılmaz'],
  ['maccenteuro', 'Łukasz / Łódź / Gdańsk / Częstochowa'],
  ['iso-8859-6', 'القاهرة / الرياض / محمد'],
];

test.each(SAMPLES)('a few words in %s are decoded correctly: %s', async (encoding, words) => {
  const bytes = savedAs(table(words), encoding);
  const report = await lintText(bytes, null);
  expect(decode(bytes, report.dialect.encoding)).toBe(table(words));
  expect(places(report)).toEqual([]);
  expect(places(await lintText(bytes, { encoding }))).toEqual([]);
  expect(places(await lintText(bytes, { encoding: 'utf-8' }))).toEqual(['encoding 2']);
  expect(places(await lintText(table(words), { encoding }))).toEqual(['encoding 2']);
});

test.each(['utf-16le', 'utf-16be', 'utf-32le', 'utf-32be'])(
  '%s is found with and without its mark',
  async (encoding) => {
    for (const text of ['a,b\n1,é\n', '\ufeffa,b\n1,é\n', '名前,住所\n山田太郎,東京都千代田区\n']) {
      expect(await lintText(savedAs(text, encoding), null)).toMatchObject({
        dialect: { encoding, delimiter: ',' },
        rows: 1,
        findings: [],
      });
    }
  },
);

test('a first non-ASCII byte far down the file is not an error', async () => {
  const bytes = savedAs(`a,b\n${'1,plain\n'.repeat(50_000)}2,Müller\n`, 'windows-1252');
  expect(await lintText(bytes, null)).toMatchObject({ dialect: { encoding: 'windows-1252' }, findings: [] });
});

test.each([
  ['cp860', 'João / São Paulo / Conceição'],
  ['cp857', 'İstanbul / Muğla'],
  ['cp437', '10 kΩ / 47 Ω / 5 µF / café / Müller'],
  ['cp1125', 'Київ / Львів / Харків'],
  ['cp862', 'ירושלים / שלום'],
  ['iso-8859-3', 'Eskişehir / Doğan / Yılmaz'],
  ['maccenteuro', 'Győr / Szűcs / Erdős'],
])('a safe fix does not mistake %s for a more common code page', async (encoding, words) => {
  const saved = savedAs(table(words), encoding);
  const { bytes } = await fixText(saved, { encoding: 'utf-8' });
  expect([saved, Buffer.from(table(words))]).toContainEqual(bytes);
});

test('a rare code page that may fit does not override a declared one', async () => {
  const bytes = savedAs(table('a予定表a / даa / aдаa / да'), 'shift_jis');
  expect(places(await lintText(bytes, { encoding: 'shift_jis' }))).toEqual([]);
});

test('an uncertain guess gets a note that names the alternative', async () => {
  expect((await lintText(savedAs(table('Kovač / Kovač / Kovač'), 'windows-1250'), null)).notes).toEqual([
    expect.stringMatching(/little evidence.*could be/),
  ]);
});

test.each(['don’t / it’s / we’ll / Ann’s', 'a §Ybridge§W / the §Rtoll§W / péage / Brücke / État', 'it‘s / a¦b / a´s'])(
  'one unusual symbol does not make a windows-1252 file look like Mac Roman: %s',
  async (words) => {
    const bytes = savedAs(table(words) + table(words.replace(/\p{L}+/gu, '$&s')), 'windows-1252');
    for (const settings of [null, { encoding: 'windows-1252' }])
      expect((await lintText(bytes, settings)).dialect.encoding).toBe('windows-1252');
  },
);

test.each([
  ['macintosh', [0xbd, 0xdb, 0xf0], '\u03a9€\uf8ff'],
  ['mac-cyrillic', [0xa2, 0xb6, 0xff], 'Ґґ€'],
  ['macgreek', [0x9c, 0xaf], '€\u00b7'],
])('%s is decoded with the current Apple table', (page, bytes, text) => {
  expect([decode(Buffer.from(bytes), page), [...savedAs(text, page)]]).toEqual([text, bytes]);
});

test('text that was garbled through Mac Roman is fully restored', async () => {
  const garbled = decode(Buffer.from(table('Анна Иванова / Žižkov / Kovač')), 'macintosh');
  expect((await fixText(garbled, null, true)).bytes.toString()).toBe(table('Анна Иванова / Žižkov / Kovač'));
});

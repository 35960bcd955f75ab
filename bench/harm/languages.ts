// Real words in many scripts, each language with the code pages that it is saved in.
export interface Language {
  words: string[];
  pages: string[];
}

const language = (pages: string, words: string): Language => ({ pages: pages.split(' '), words: words.split(', ') });

export const MANY_COUNTRIES = language(
  'windows-1252',
  'José, Müller, Søren, François, Peña, João, Zoë, Åsa, Inês, Björn, Hélène, Niccolò, Benoît, Château, O’Brien, £210',
);

export const LANGUAGES: Language[] = [
  language(
    'windows-1252 iso-8859-15 cp850 macintosh',
    'crème brûlée, Besançon, à côté, château, forêt, Noël, déjà vu, Hélène, où, île, très bien, Genève, cœur, 5 € pièce, École',
  ),
  language(
    'windows-1252 cp850 cp437 macintosh',
    'Müller, Köln, Straße, Übersee, Gärtner, größer, Düsseldorf, Änderung, Öl, süß, MÜNCHEN, Würzburg',
  ),
  language(
    'windows-1252 iso-8859-15 cp850 macintosh',
    'España, Málaga, niño, Córdoba, ¿qué tal?, Peña, García, año, pingüino, Ávila, Jesús',
  ),
  language(
    'windows-1252 cp860 macintosh',
    'São Paulo, ação, coração, João, Belém, você, maçã, Brasília, avô, SÃO JOÃO, lições',
  ),
  language('windows-1252 macintosh', 'città, caffè, più, perché, Niccolò, così, università, Forlì, è vero'),
  language(
    'windows-1252 cp865 iso-8859-10',
    'København, Ålesund, Tromsø, blåbær, Søren, Ærø, Bjørn, smørrebrød, på, Malmö, Västerås',
  ),
  MANY_COUNTRIES,
  language('windows-1257 iso-8859-15', 'Põlva, Võru, Pärnu, Jõgeva, Türi, Rõuge, öö'),
  language('windows-1252 cp861', 'Reykjavík, Þórður, Hafnarfjörður, Sigríður, Ísland, það, Guðrún, Mývatn'),
  language(
    'windows-1250 iso-8859-2 cp852',
    'Łódź, Kraków, Gdańsk, Wrocław, żółć, Będzin, Śląsk, Częstochowa, Poznań, PÓŁNOC, RÓŻA, część',
  ),
  language(
    'windows-1250 iso-8859-2 cp852',
    'Dvořák, Plzeň, Příbram, těžší, Děčín, kůň, Jiří, Černý, město, ÚŽAS, VÝŠKA, PÄŤ, DĹŽKA',
  ),
  language(
    'windows-1250 iso-8859-2',
    'Győr, Pécs, Erdős, tűz, Hódmezővásárhely, fűszer, új, Kőszeg, Balatonfüred, Gödöllő, víz',
  ),
  language('windows-1250 iso-8859-2', 'Kovač, Petrović, Čakovec, Šibenik, Đakovo, Poreč, Varaždin, kuća'),
  language('windows-1250 iso-8859-2', 'Bucureşti, Braşov, pădure, Constanţa, Îşi, PĂŞUNE, CÂŞTIG, România, ţară'),
  language('iso-8859-16', 'București, Brașov, pădure, Constanța, România, țară, Timișoara'),
  language(
    'windows-1254 cp857',
    'İstanbul, Diyarbakır, Eskişehir, Muğla, Çanakkale, Yılmaz, Şahin, Doğan, Gümüşhane, ışık',
  ),
  language(
    'windows-1257 iso-8859-4 iso-8859-13',
    'Šiauliai, Klaipėda, Panevėžys, ąžuolas, Rīga, Liepāja, Cēsis, Bērziņš, metų',
  ),
  language(
    'windows-1251 koi8-r cp866 iso-8859-5 maccyrillic',
    'Москва, Иванов, Пётр, Казань, Новосибирск, Яковлев, Юлия, молоко, хлеб, сыр, ООО Ромашка',
  ),
  language('windows-1251 koi8-u cp1125', 'Київ, Львів, Рівне, СІРІ, дії, Ні, Вінниця, Харків, Запоріжжя, ґанок'),
  language('windows-1253 iso-8859-7 cp737', 'Αθήνα, Θεσσαλονίκη, Πάτρα, Άρτα, θάλασσα, ψωμί, Ηράκλειο'),
  language('windows-1255 cp862', 'ירושלים, חיפה, תל אביב, שלום, לחם, מים'),
  language('windows-1256 iso-8859-6', 'القاهرة, دمشق, بيروت, مرحبا, كتاب, مدينة'),
  language('windows-874', 'กรุงเทพ, เชียงใหม่, สวัสดี, ภูเก็ต, อาหาร'),
  language('shift_jis euc-jp', '東京都, 大阪府, 山田太郎, 予定表, ソフト, ありがとう, 北海道, 本上, ラーメン'),
  language('gb18030', '北京, 上海, 联通, 广州市, 张三, 产品名称, 深圳, 女, 茅台'),
  language('big5', '台北市, 高雄, 陳大文, 許功蓋, 產品, 新竹縣'),
  language('cp949', '서울, 부산광역시, 김민수, 안녕하세요, 대구, 치킨'),
  language('', 'Hà Nội, Đà Nẵng, phở, Nguyễn, दिल्ली, नमस्ते, ਪੰਜਾਬ, ગુજરાત, Ελλάδα 🙂, ½ cup'),
];

/** Real text that spells UTF-8 by chance, or nearly. "~" stands for a no-break space. */
export const LOOK_ALIKES = [
  ...['Å±0.02', '12 Å³', 'mÅ²', 'unité~€', 'Densité~± 5', '10~×~20~cm', '«~café~»', 'Ø½', 'Ø±0.1', '2×£3', 'PELÉ®'],
  ...['“IRMÃ”', 'MAÇÃ~VERDE', 'CAFÉ…', 'groß»', 'PÅ”', 'RÉSUMÉ~:', 'café…”', '√π', 'σ√π', 'Paris–Évry', 'NESTLÉ™'],
  ...['В~Москве', 'В·А', 'её»', 'è~«~vero~»', 'Å·mol', 'Fuß–Ball', 'SMÅ–STORE', 'voilà~»', '„Ä“', 'Ô~Canada'],
].map((text) => text.replaceAll('~', '\u00a0'));

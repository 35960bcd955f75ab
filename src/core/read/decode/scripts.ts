// The letters and symbols that each language uses. Letters are listed roughly from most to least frequent.

/** The non-ASCII letters of each language in the Latin script: the common ones, then the rare ones. */
export const LATIN_ALPHABETS: readonly (readonly [common: string, rare: string])[] = [
  ['éèàêç', 'ôîâûùëïœ'], // French
  ['äöüß', 'é'], // German
  ['áéíóñú', 'ü'], // Spanish
  ['ãçáéíóêõú', 'âôà'], // Portuguese
  ['àèùòé', 'ì'], // Italian
  ['àéèóíç', 'òúïü'], // Catalan
  ['åäö', 'é'], // Swedish and Finnish
  ['åæø', 'é'], // Danish and Norwegian
  ['áðéíóúþæö', 'ý'], // Icelandic
  ['ëé', 'ïèöü'], // Dutch
  ['łąęóżśćń', 'ź'], // Polish
  ['áíěéřýčžšů', 'úňťďó'], // Czech
  ['áíéýčžšúľť', 'ôňďäóĺŕ'], // Slovak
  ['áéöőóüí', 'úű'], // Hungarian
  ['čšžć', 'đ'], // Croatian and Slovene
  ['ăîâşţșț', ''], // Romanian
  ['ıüşçğöİ', 'âî'], // Turkish
  ['šėųįžąūč', 'ę'], // Lithuanian
  ['āēīšūņļž', 'ķģč'], // Latvian
  ['äõüö', 'šž'], // Estonian
  ['ħżġċ', 'à'], // Maltese
];

/** Languages that are rare in CSV files. They are listed only so that their words do not count as malformed. */
export const MORE_LATIN_ALPHABETS: readonly string[] = [
  'çë', // Albanian
  'áðíóúýæø', // Faroese
  'àèìòùáéíóú', // Irish and Gaelic
  'âêîôûŵŷëïáéà', // Welsh
  'çêîşû', // Kurdish
  'ĉĝĥĵŝŭ', // Esperanto
  'áčđŋšŧžäöåæø', // Sami
  'àáâãèéêìíòóôõùúýăđơư', // Vietnamese
  'āēīōūñś', // Japanese, Arabic and Sanskrit in Latin letters
];

const RUSSIAN = 'абвгдеёжзийклмнопрстуфхцчшщъыьэюя';
export const CYRILLIC_ALPHABETS: readonly string[] = [
  `${RUSSIAN}іў`, // Russian, Bulgarian and Belarusian
  `${RUSSIAN}іәғқңөұүһ`, // Kazakh
  'абвгґдеєжзиіїйклмнопрстуфхцчшщьюя', // Ukrainian
  'абвгдђежзијклљмнњопрстћуфхцчџш', // Serbian
  'абвгдѓежзѕијклљмнњопрстќуфхцчџш', // Macedonian
];

const [VOWEL, CONSONANT] = ['[aeiouyáéíóúýäöüě]', '[bcdfghjkmnpqstvwxz]'];
const anyOf = (...patterns: string[]): RegExp => new RegExp(patterns.join('|'));

/**
 * For each letter, the contexts in which it hardly ever appears ("_" stands for the letter). These help to tell similar
 * code pages apart, because one often has a vowel at the byte where the other has a consonant: è and č.
 */
export const MISPLACED: Partial<Record<string, RegExp>> = {
  è: anyOf('[aeoáí]_', '_[aeiouáí]'),
  č: anyOf(`${CONSONANT}_[^aeiouyáéíěůrl]`, '[rl]_[mgvsq]', '[^a-z]_[^a-zà-ž.]'),
  ě: anyOf('[^bdfmnptv]_'),
  ç: anyOf(`${CONSONANT}_${CONSONANT}`),
  ģ: anyOf(`_(?!${VOWEL}|[āēīū])`),
  ņ: anyOf('_[^a-zà-ž]'),
  ų: anyOf('[^i]_[a-ik-z]'),
  ø: anyOf(`${VOWEL}_`, '_[aáíě]'),
  ř: anyOf('[^aeiouyáéíýěůt]_[^aeiouáíě]'),
  æ: anyOf(`${VOWEL}_`, '_[aeu]'),
  ć: anyOf('[^aeiouyąęóśźr]_[^aeiu]'),
  ñ: anyOf(`_(?!${VOWEL})`),
  ń: anyOf(`_${VOWEL}`),
  ã: anyOf('_[b-df-hj-np-rt-z]'),
  ă: anyOf('_[oe]'),
  ì: anyOf('_[a-z]'),
  ù: anyOf('_[a-z]'),
  ò: anyOf('[ae]_', '_[aeou]'),
  ň: anyOf(`${CONSONANT}_[^aáou]`),
  ŕ: anyOf('_[^a-z]', '[^a-z]_', `${VOWEL}_`),
  ĺ: anyOf('_[^a-z]', '[^dhlkstpv]_', `_${VOWEL}`),
  þ: anyOf('[a-z]_', '_[^aeiouáéíóúæöjrv]'),
  ð: anyOf('[^a-záéíóúýæö]_'),
  ğ: anyOf('[^aeiouâîıöü]_'),
  ý: anyOf('[^a-zčřšž]_', `${VOWEL}_`),
  õ: anyOf('_[^a-z]'),
};

export const OTHER_ALPHABETS: readonly string[] = [
  'оаеинтсрвлкмдпуяыігзбчьйхжшюцїєщэфёъјљњћђўґџ',
  'αοιετνσρκπμυληςάίέόγωδήύχθφώβξζψϊϋΐ',
  'יוהלארתבמשנדםעקחפכסןגטצזךףץ',
  'اليمونربتةدعهسفكقحأجشطصىخإزضذثغئءظآؤپچژگیک\u064b\u064c\u064d\u064e\u064f\u0650\u0651\u0652ـ',
  'านรอกเงม่ยลวัดี้ทสิตะปบคหแพขจใไชูุ็ืึำโถผซ์ธศณษญภฐฟฝฉๆฮฤฏฎฒฑฆฌ๊๋ฯ',
];

export const COMMON_SYMBOLS = '£€°©®™–—“”‘’„…•§±×½¼¾µ«»\u00a0²³·¿¡ºª¥¢´№،؛؟';
/** Symbols that real text puts between two letters. */
export const JOINING_SYMBOLS = '’‘–—\u00a0\u00ad·´…';

interface EastAsianScript {
  /** The range of first bytes of the encoding's commonly used characters. */
  everyday: [first: number, last: number];
  /** The lowest second byte in the base standard. Lower ones belong to extensions with rare characters. */
  minTrailByte: number;
  frequent: string;
  hasKana: boolean;
}

const JAPANESE =
  '日一人大年本中出時行事国会社名前分上下生東京都府県市区町村田山川数金額号番品商月付予定表住所電話部長学高新内者業合計氏性別男女円価格単阪北海道西南野藤木佐鈴橋井子太郎花店売入支払株式理管備考';

export const EAST_ASIAN: Record<string, EastAsianScript> = {
  shift_jis: { everyday: [0x88, 0x98], minTrailByte: 0x40, frequent: JAPANESE, hasKana: true },
  'euc-jp': { everyday: [0xb0, 0xcf], minTrailByte: 0xa1, frequent: JAPANESE, hasKana: true },
  cp949: {
    everyday: [0xb0, 0xc8],
    minTrailByte: 0xa1,
    frequent:
      '이다는의에을가하고지기서한사로리자시도대수정인일어아스구부상전동주나성제장소원적보김박최명번호금액날짜름울산경남북천광역군국학교회화품목량격비계합개과내용유무신영민미연진우선문공관업중년월식음',
    hasKana: false,
  },
  gb18030: {
    everyday: [0xb0, 0xd7],
    minTrailByte: 0xa1,
    frequent:
      '的一是不了在人有我中大上国个为和年时地出会生日名称姓编号码数量金额价格期间市省区县北京海广州深圳东南西山公司产品商户电话址张王李刘陈杨赵部门类型单位备注性别男女龄城学业工行计总售销三四五小明',
    hasKana: false,
  },
  big5: {
    everyday: [0xa4, 0xc6],
    minTrailByte: 0x40,
    frequent:
      '的一是不了在人有我中大上國個為和年時地出會生日名稱姓編號碼數量金額價格期間市區縣北台臺高雄新東南西山公司產品商戶電話址張王李劉陳楊林黃部門類型單位備註性別男女齡城學業工行計總售銷三四五小明',
    hasKana: false,
  },
};

// What text in each language looks like. Letters come in rough order of frequency.

/** The letters beyond ASCII of languages in the Latin script: the common ones, then the rare ones. */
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

/** Tables seldom have these languages, but their words are not malformed. */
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
const places = (...patterns: string[]): RegExp => new RegExp(patterns.join('|'));

/**
 * Neighbouring code pages have a vowel where the other has a consonant, such as è and č. These are the places, with "_"
 * for the letter, in which its languages hardly ever put it.
 */
export const MISPLACED: Partial<Record<string, RegExp>> = {
  è: places('[aeoáí]_', '_[aeiouáí]'),
  č: places(`${CONSONANT}_[^aeiouyáéíěůrl]`, '[rl]_[mgvsq]', '[^a-z]_[^a-zà-ž.]'),
  ě: places('[^bdfmnptv]_'),
  ç: places(`${CONSONANT}_${CONSONANT}`),
  ģ: places(`_(?!${VOWEL}|[āēīū])`),
  ņ: places('_[^a-zà-ž]'),
  ų: places('[^i]_[a-ik-z]'),
  ø: places(`${VOWEL}_`, '_[aáíě]'),
  ř: places('[^aeiouyáéíýěůt]_[^aeiouáíě]'),
  æ: places(`${VOWEL}_`, '_[aeu]'),
  ć: places('[^aeiouyąęóśźr]_[^aeiu]'),
  ñ: places(`_(?!${VOWEL})`),
  ń: places(`_${VOWEL}`),
  ã: places('_[b-df-hj-np-rt-z]'),
  ă: places('_[oe]'),
  ì: places('_[a-z]'),
  ù: places('_[a-z]'),
  ò: places('[ae]_', '_[aeou]'),
  ň: places(`${CONSONANT}_[^aáou]`),
  ŕ: places('_[^a-z]', '[^a-z]_', `${VOWEL}_`),
  ĺ: places('_[^a-z]', '[^dhlkstpv]_', `_${VOWEL}`),
  þ: places('[a-z]_', '_[^aeiouáéíóúæöjrv]'),
  ð: places('[^a-záéíóúýæö]_'),
  ğ: places('[^aeiouâîıöü]_'),
  ý: places('[^a-zčřšž]_', `${VOWEL}_`),
  õ: places('_[^a-z]'),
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

export interface EastAsianScript {
  /** The range of first bytes of the everyday characters, which each standard put together. */
  everyday: [first: number, last: number];
  /** The least second byte in the standard, below which its extensions lie. */
  leastTrail: number;
  frequent: string;
  hasKana: boolean;
}

const JAPANESE =
  '日一人大年本中出時行事国会社名前分上下生東京都府県市区町村田山川数金額号番品商月付予定表住所電話部長学高新内者業合計氏性別男女円価格単阪北海道西南野藤木佐鈴橋井子太郎花店売入支払株式理管備考';

export const EAST_ASIAN: Record<string, EastAsianScript> = {
  shift_jis: { everyday: [0x88, 0x98], leastTrail: 0x40, frequent: JAPANESE, hasKana: true },
  'euc-jp': { everyday: [0xb0, 0xcf], leastTrail: 0xa1, frequent: JAPANESE, hasKana: true },
  cp949: {
    everyday: [0xb0, 0xc8],
    leastTrail: 0xa1,
    frequent:
      '이다는의에을가하고지기서한사로리자시도대수정인일어아스구부상전동주나성제장소원적보김박최명번호금액날짜름울산경남북천광역군국학교회화품목량격비계합개과내용유무신영민미연진우선문공관업중년월식음',
    hasKana: false,
  },
  gb18030: {
    everyday: [0xb0, 0xd7],
    leastTrail: 0xa1,
    frequent:
      '的一是不了在人有我中大上国个为和年时地出会生日名称姓编号码数量金额价格期间市省区县北京海广州深圳东南西山公司产品商户电话址张王李刘陈杨赵部门类型单位备注性别男女龄城学业工行计总售销三四五小明',
    hasKana: false,
  },
  big5: {
    everyday: [0xa4, 0xc6],
    leastTrail: 0x40,
    frequent:
      '的一是不了在人有我中大上國個為和年時地出會生日名稱姓編號碼數量金額價格期間市區縣北台臺高雄新東南西山公司產品商戶電話址張王李劉陳楊林黃部門類型單位備註性別男女齡城學業工行計總售銷三四五小明',
    hasKana: false,
  },
};

// Random columns with awkward values. Each value is made first and then written, so the truth needs no csvlint code.
import type { Random } from '../../../bench/support/random';
import type { ColumnOptions } from '../../../src/core/model/settings';

/** Text, digits for a number, nanoseconds for a date or time, "true" or "false", a list of those, or null. */
export type Value = string | null | Value[];

export interface RandomColumn {
  options: ColumnOptions;
  /** Returns a value, and the text of its cell. */
  next(): [text: string, value: Value];
}

const TEXTS = [
  ...['NA', 'None', 'null', 'nan', 'NaN', 'N/A', '#N/A', 'NULL', '-', '-999', '-999.0', 'inf', '\\N', 'N'],
  ...['02134', '1.10', '2310009E13', 'TRUE', '1e5', '2024-03-25', '0x1F', '9007199254740993'],
  ...['a,b', 'a;b', 'a|b', 'a||b', 'a\tb', 'say "hi" now', '24"', '"', '""', "it's", "'", '"quoted"', '{a,b}'],
  ...['C:\\dir\\', 'C:\\new', '\\\\server\\x', '\\"', '\\', '\\.', 'a\\.b', '%s', '$1', '#1', 'a # b', '// x'],
  ...['two\nlines', 'two\r\nlines', 'a\rb', 'a\n\nb', 'end\n', ' lead', 'trail ', ' ', '\ttab', 'a  b'],
  ...['Zoë', 'Straße', '€5', '½', 'Łódź', 'Привет', '名前', '表ソ', '😀', '\u00a0', 'a\u2028b', 'a\x0cb', 'a\x85b'],
  ...['mill lane', 'cog', 'pin', 'Oslo', 'x'],
];

const INTEGERS = ['0', '7', '-3', '42', '1234', '-1234567', '-999', '9007199254740993', '9223372036854775807'];
const HUGE = ['-9223372036854775808', '9223372036854775808', '123456789012345678901234567890'];
const NUMBERS = ['0', '1.5', '-0.25', '1.10', '1234', '1234567.891', '0.1', '0.30000000000000004', '-999', '2.675'];
const LONG = ['9007199254740993', '0.1234567890123456789012', '7.038531e-26', '1e22', '1E-7', '1e400', '8.41e21'];

function numberColumn(random: Random, type: 'integer' | 'number'): RandomColumn {
  const [decimalSeparator, groupSeparator] = random.pick([
    ...[0, 1, 2, 3].map(() => ['.', null]),
    ...[
      ['.', ','],
      [',', '.'],
      [',', null],
      [',', ' '],
      ['.', "'"],
    ],
  ]) as [string, string | null];
  const affixes = random.chance(0.2) ? random.pick([['$', 'US$'], ['%'], ['kr.', 'kr'], ['(x)', '\\']]) : undefined;
  const negatives = random.chance(0.2) ? random.pick([['[#]', '#-'], ['# DR'], ['\u2212#', '<#>']]) : undefined;
  const nonFinite = type === 'number' && random.chance(0.2) ? true : undefined;
  const rare = random.chance(0.3) ? (type === 'integer' ? HUGE : LONG) : [];
  const pool = [...(type === 'integer' ? INTEGERS : NUMBERS), ...rare];
  return {
    options: { type, decimalSeparator, groupSeparator, affixes, negatives, nonFinite },
    next() {
      if (nonFinite && random.chance(0.3))
        return random.pick<[string, Value]>([
          ['inf', 'Infinity'],
          ['-Infinity', '-Infinity'],
          ['+INF', 'Infinity'],
          ['NaN', 'NaN'],
          ['-nan', 'NaN'],
        ]);
      const value =
        type === 'number' && random.chance(0.3)
          ? (random.next() * 1000).toFixed(random.between(1, 11))
          : random.pick(pool);
      const [, minus, whole, decimals = '', power] = /^(-?)(\d+)(?:\.(\d+))?(.*)$/.exec(value)!;
      const grouped =
        groupSeparator && random.chance(0.8)
          ? whole.replace(/\B(?=(\d{3})+$)/g, groupSeparator)
          : (random.chance(0.1) ? '00' : '') + whole;
      const digits =
        (whole === '0' && decimals && !affixes && random.chance(0.2) ? '' : grouped) +
        (decimals && decimalSeparator + decimals) +
        power;
      const sign = minus || (random.chance(0.1) ? '+' : '');
      const affix = affixes && random.chance(0.8) ? random.pick(affixes) : '';
      const space = affix && random.chance(0.3) ? ' ' : '';
      if (minus && negatives && random.chance(0.8)) {
        const negative = (text: string) => random.pick(negatives).split('#').join(text);
        return [
          random.pick([
            negative(affix + space + digits),
            affix + space + negative(digits),
            negative(digits) + space + affix,
          ]),
          value,
        ];
      }
      return [random.chance(0.5) ? sign + affix + space + digits : sign + digits + space + affix, value];
    },
  };
}

function booleanColumn(random: Random): RandomColumn {
  const [trueValues, falseValues] = random.pick([
    [],
    [],
    [['ja', 'J'], ['nein']],
    [['x'], ['']],
    [['0'], ['1']],
    [["o'k"]],
    [undefined, ['off', 'y']],
  ]);
  const isTrue = trueValues ?? ['true', 'TRUE', 't', 'Yes', 'Y', '1'];
  const isFalse = falseValues ?? ['false', 'False', 'F', 'no', 'n', '0'];
  return {
    options: { type: 'boolean', trueValues, falseValues },
    next: () => (random.chance(0.5) ? [random.pick(isTrue), 'true'] : [random.pick(isFalse), 'false']),
  };
}

const MONTHS: Record<string, string[]> = {
  'en-US': 'January February March April May June July August September October November December'.split(' '),
  'de-DE': 'Januar Februar März April Mai Juni Juli August September Oktober November Dezember'.split(' '),
  'fr-FR': 'janvier février mars avril mai juin juillet août septembre octobre novembre décembre'.split(' '),
};
const WEEKDAYS = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');

const DATES = [
  ...['yyyy-MM-dd', 'dd/MM/yyyy', 'MM/dd/yyyy', 'M/d/yyyy', 'd.M.yyyy', 'yyyyMMdd', 'ddMMyyyy', 'dd.MM.yy', 'M/d/yy'],
  ...['d MMM yyyy', 'MMMM d, yyyy', 'ddMMMyyyy', 'd. MMMM yyyy', 'EEE, dd MMM yyyy', 'yyyy-DDD', 'yyyy-MM', 'MM-dd'],
  ...["dd 'of' MMMM yyyy", "yyyy'%d''s'MM\\dd", 'yyyy年M月d日', 'yyyy-MM[-dd]', 'yyyy', 'dd-MMM-yy', 'yyyy-MM-dd G'],
];
const TIMES = [
  ...[
    'HH:mm',
    'HH:mm:ss',
    'H:mm',
    'h:mm a',
    'hh:mm:ssa',
    'HHmmss',
    'HH:mm:ss.SSS',
    'HH:mm:ss,SSSSSS',
    'kk.mm',
    'K:mm a',
  ],
  ...['HH:mm[:ss]', 'HH:mm:ssXXX', 'HH:mm:ss Z', 'HH:mmX', 'HH:mm O', "H'h'mm", 'HH:mm:ss.SSSSSSSSS', 'HH:mm VV'],
];
const STRFTIME: Record<string, string> = {
  'dd/MM/yyyy': '%d/%m/%Y',
  'M/d/yy': '%-m/%-d/%y',
  'yyyy-MM-dd HH:mm:ss Z': '%F %T %z',
};

/** Makes a random moment that the pattern can express, and writes it. Years are all in `years`. */
function writeMoment(random: Random, pattern: string, locale: string, years: number[]): [string, bigint] {
  const shown = pattern.replace(/\[([^\]]*)\]/g, (_, optional) => (random.chance(0.5) ? optional : ''));
  const has = (letters: RegExp) => letters.test(shown.replace(/'[^']*'/g, ''));
  const year = has(/yyyy/) ? random.pick(years) : has(/yy/) ? random.between(1950, 2049) : 1970;
  const month = has(/[MD]/) ? random.between(1, 12) : 1;
  const day = has(/[dD]/) ? random.between(1, 28) : 1;
  const hour = has(/[HhkK]/) ? random.pick([0, 12, 23, random.between(0, 23)]) : 0;
  const [minute, second] = [/m/, /s/].map((letter) => (has(letter) ? random.between(0, 59) : 0));
  const places = /S+/.exec(shown)?.[0].length ?? 0;
  const fraction = String(random.between(0, 999_999_999))
    .padStart(9, '0')
    .slice(0, places && random.pick([1, 3, 6, random.chance(0.1) ? 9 : 2]));
  const kept = fraction.slice(0, places);
  const isRegion = has(/V/) && has(/yyyy/) && year > 1990 && year < 2100;
  const offset = isRegion ? 540 : has(/[XZOV]/) ? random.pick([0, 60, -300, 330, -570, 840]) : 0;
  const midnight = new Date(0);
  midnight.setUTCFullYear(year, month - 1, day);
  const newYear = new Date(midnight).setUTCMonth(0, 1);
  const pad = (number: number, length: number) => String(number).padStart(length, '0');
  const [sign, hours, minutes] = [
    offset < 0 ? '-' : '+',
    pad(Math.floor(Math.abs(offset) / 60), 2),
    pad(Math.abs(offset) % 60, 2),
  ];
  const name = MONTHS[locale][month - 1];
  const recase = random.pick([
    (text: string) => text,
    (text: string) => text.toUpperCase(),
    (text: string) => text.toLowerCase(),
  ]);
  const letters = (run: string): string => {
    const numbers: Record<string, number> = {
      ...{ M: month, d: day, D: 1 + (+midnight - newYear) / 86_400_000, m: minute, s: second },
      ...{ H: hour, h: hour % 12 || 12, K: hour % 12, k: hour || 24 },
    };
    const words: Record<string, string> = {
      ...{ yyyy: pad(year, 4), yy: pad(year % 100, 2), a: hour < 12 ? 'AM' : 'PM', G: 'AD' },
      ...{
        MMMM: name,
        MMM: month === 9 && random.chance(0.3) ? 'Sept' : name.slice(0, 3),
        EEE: WEEKDAYS[midnight.getUTCDay()].slice(0, 3),
      },
      XXX: offset === 0 && random.chance(0.7) ? 'Z' : `${sign}${hours}:${minutes}`,
      X: sign + hours + (minutes === '00' ? '' : minutes),
      Z: sign + hours + minutes,
      O: offset === 0 ? 'GMT' : `GMT${sign}${Number(hours)}${minutes === '00' ? '' : `:${minutes}`}`,
    };
    if (run === 'VV') return isRegion ? 'Asia/Tokyo' : offset === 0 ? 'UTC' : `${sign}${hours}:${minutes}`;
    if (run[0] === 'S') return kept;
    return run in words ? recase(words[run]) : pad(numbers[run[0]], run.length);
  };
  const text = shown.replace(/'(?:[^']|'')*'|([a-zA-Z])\1*/g, (run) =>
    run[0] === "'" ? run.slice(1, -1).replaceAll("''", "'") : letters(run),
  );
  const seconds = +midnight / 1000 + 3600 * hour + 60 * (minute - offset) + second;
  return [text, BigInt(seconds) * 10n ** 9n + BigInt(kept.padEnd(9, '0'))];
}

const ISO_TIME = ['HH:mm', 'HH:mm:ss', 'HH:mm:ss.SSSSSSSSS', 'HH:mm:ssXXX', 'HH:mmX'];

function namedFormatColumn(random: Random, type: 'time' | 'timestamp'): RandomColumn {
  const format = type === 'time' ? 'elapsed' : random.pick(['epoch', 'epoch-millis']);
  return {
    options: { type, format },
    next() {
      const [hours, minutes] = [random.pick([0, 5, 24, 100, 123456789]), random.between(10, 59)];
      if (type === 'time')
        return [`${hours}:${minutes}:07.5`, String(BigInt(hours * 3600 + minutes * 60 + 7) * 10n ** 9n + 500_000_000n)];
      const text = random.pick(['0', '-5', '1709287200', '1709287200.25', '-1.5', '253402300799', '4102444800.125']);
      return [text, String(BigInt(Number(text) * 1000) * (format === 'epoch' ? 10n ** 6n : 10n ** 3n))];
    },
  };
}

function temporalColumn(random: Random, type: 'date' | 'time' | 'timestamp', isUnicode: boolean): RandomColumn {
  if (type !== 'date' && random.chance(0.12)) return namedFormatColumn(random, type);
  const dates = DATES.filter((pattern) => isUnicode || !pattern.includes('年'));
  const onePattern = () =>
    type === 'date'
      ? random.pick(dates)
      : type === 'time'
        ? random.pick(TIMES)
        : random.pick(dates.slice(0, 12)) + random.pick([' ', "'T'"]) + random.pick(TIMES);
  const isIso = random.chance(0.3);
  const isoTimes = ISO_TIME.slice(0, random.pick([2, 3, 5, 5]));
  const iso = {
    date: ['yyyy-MM-dd'],
    time: isoTimes,
    timestamp: isoTimes.flatMap((time) => [`yyyy-MM-dd'T'${time}`, `yyyy-MM-dd ${time}`]),
  };
  const first = onePattern();
  // The second pattern has a literal of its own, so that no value can have two meanings.
  const patterns = isIso ? iso[type] : random.chance(0.2) ? [first, `'on' ${onePattern()}`] : [first];
  const isSwapped = type === 'date' && !isIso && random.chance(0.05);
  const locale =
    isUnicode && patterns.every((pattern) => /MMMM/.test(pattern) && !/[aEG]/.test(pattern))
      ? random.pick(Object.keys(MONTHS))
      : 'en-US';
  const years = random.chance(0.25) ? [2, 99, 1066, 1677, 2024, 2263, 9998] : [1900, 1969, 1970, 2000, 2024, 2038];
  const format = patterns.map((pattern) => (random.chance(0.5) && STRFTIME[pattern]) || pattern);
  return {
    options: { type, locale, format: isSwapped ? ['dd/MM/yyyy', 'MM/dd/yyyy'] : isIso ? undefined : format },
    next() {
      if (isSwapped)
        return random.pick<[string, Value]>([
          ['03/04/2024', `${Date.UTC(2024, 3, 3)}000000`],
          ['12/25/2024', `${Date.UTC(2024, 11, 25)}000000`],
        ]);
      const [text, nanoseconds] = writeMoment(random, random.pick(patterns), locale, years);
      return [text, String(nanoseconds)];
    },
  };
}

/** `canWrite` is false for a text that the file's encoding or dialect cannot hold. */
export function randomColumn(random: Random, canWrite: (text: string) => boolean): RandomColumn {
  const type = random.pick([
    'string',
    'string',
    'string',
    'integer',
    'integer',
    'number',
    'number',
    'boolean',
    'date',
    'date',
    'time',
    'timestamp',
    'timestamp',
  ] as const);
  if (type === 'integer' || type === 'number') return numberColumn(random, type);
  if (type === 'boolean') return booleanColumn(random);
  if (type !== 'string') return temporalColumn(random, type, canWrite('年äé'));
  const texts = TEXTS.filter(canWrite);
  return { options: { type }, next: () => [random.pick(texts)].flatMap((text) => [text, text]) as [string, Value] };
}

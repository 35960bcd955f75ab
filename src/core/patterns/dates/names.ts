export type NameKind = 'month' | 'weekday' | 'half' | 'era';

/** The names of each value, such as each month, in ascending order. One value can have several spellings. */
type Names = string[][];

const ENGLISH: Record<NameKind, string> = {
  month: 'January February March April May June July August September October November December',
  weekday: 'Monday Tuesday Wednesday Thursday Friday Saturday Sunday',
  half: 'AM PM',
  era: 'BC AD',
};

const SAMPLE_DATES: Record<NameKind, number[]> = {
  month: Array.from({ length: 12 }, (_, month) => Date.UTC(2024, month, 15)),
  weekday: Array.from({ length: 7 }, (_, day) => Date.UTC(2024, 0, 1 + day)),
  half: [Date.UTC(2024, 0, 1, 9), Date.UTC(2024, 0, 1, 15)],
  era: [Date.UTC(-100, 0, 1), Date.UTC(2024, 0, 1)],
};

// English names are built in, because the first use of Intl takes longer than linting a small file.
export function isEnglish(locale: string): boolean {
  return locale === 'en-US' || locale === 'en';
}

export function isKnownLocale(locale: string): boolean {
  try {
    return isEnglish(locale) || Intl.DateTimeFormat.supportedLocalesOf(locale).length > 0;
  } catch {
    return false;
  }
}

function englishNames(kind: NameKind, full: boolean): Names {
  if (kind === 'era' && full) return [['Before Christ'], ['Anno Domini']];
  return ENGLISH[kind].split(' ').map((name) => [full ? name : name.slice(0, 3)]);
}

export function namesOf(kind: NameKind, full: boolean, locale: string): Names {
  if (isEnglish(locale)) return englishNames(kind, full);
  const style = full ? 'long' : 'short';
  const alone: Intl.DateTimeFormatOptions = kind === 'half' ? { hour: 'numeric', hour12: true } : { [kind]: style };
  // Many languages change the form of a name when it is part of a date, so both forms are accepted.
  const formats = [{ ...alone, day: 'numeric' as const }, alone].map(
    (options) => new Intl.DateTimeFormat(locale, { ...options, timeZone: 'UTC', calendar: 'gregory' }),
  );
  const part = kind === 'half' ? 'dayPeriod' : kind;
  // Regional English locales write "Sep" or "Sept", depending on the version of the locale data. Accept both.
  const english = locale.startsWith('en-') ? englishNames(kind, full) : [];
  return SAMPLE_DATES[kind].map((date, index) => {
    const spellings = formats.map(
      (format) => format.formatToParts(date).find(({ type }) => type === part)?.value ?? '',
    );
    const worded = [...(english[index] ?? []), ...spellings.filter((name) => /\D/.test(name))];
    return [...new Set(worded.length > 0 ? worded : [formats[1].format(date)])];
  });
}

/** Abbreviations that Windows, glibc and older JVMs write, by language and month. They follow no general rule. */
const CUSTOMARY: Record<string, Record<number, string[]>> = {
  en: { 9: ['Sept'] },
  de: { 1: ['Jan', 'Jän'], 2: ['Febr'], 3: ['Mrz'], 9: ['Sept'] },
  fr: { 2: ['fev', 'fevr'], 6: ['jun'], 7: ['jul'], 8: ['aou', 'aout'], 12: ['dec'] },
  es: { 9: ['sept', 'set'] },
  it: { 9: ['sett'] },
  nl: { 3: ['mrt'], 9: ['sept'] },
  sv: { 9: ['sept'] },
};

/** Returns the abbreviations of each month that other systems write, in addition to those from `namesOf`. */
export function otherMonthAbbreviations(locale: string): Names {
  const language = locale.split('-')[0].toLowerCase();
  const customary = (month: number): string[] => CUSTOMARY[language]?.[month + 1] ?? [];
  if (language === 'en') return SAMPLE_DATES.month.map((_, month) => customary(month));
  const [short, full] = [namesOf('month', false, locale), namesOf('month', true, locale)];
  const stems = short.map((names, month) => [
    ...names.map((name) => name.replace(/\.$/, '')),
    ...full[month].filter((name) => /^\p{L}+$/u.test(name)).map((name) => name.slice(0, 3)),
    ...customary(month),
  ]);
  // Drop abbreviations that fit two months. In French, "jui" could be June or July.
  const isOwn = (stem: string, month: number): boolean =>
    stems.every(
      (others, other) => other === month || !others.some((name) => name.toLowerCase() === stem.toLowerCase()),
    );
  return stems.map((own, month) =>
    [...new Set(own)].filter((stem) => isOwn(stem, month)).flatMap((stem) => [stem, `${stem}.`]),
  );
}

/** Names that some releases of the locale data have replaced with AM and PM. */
const CUSTOMARY_HALVES: Record<string, string[][] | undefined> = {
  de: [['vorm.'], ['nachm.']],
  ko: [['오전'], ['오후']],
};

/** Returns the names for AM and PM, also in the spellings of other systems: "a. m." can have any kind of space, or none. */
export function looseHalfNames(locale: string): Names {
  return namesOf('half', false, locale).map((names, half) => {
    const customary = CUSTOMARY_HALVES[locale.split('-')[0].toLowerCase()]?.[half] ?? [];
    const respaced = names.flatMap((name) =>
      [' ', '\u00a0', '\u202f', ''].map((space) => name.replace(/(?<=\.)\s?(?=\p{L})|\s/gu, space)),
    );
    return [...new Set([...names, ...respaced, ...customary])];
  });
}

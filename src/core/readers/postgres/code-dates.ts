// Writes the SQL that converts dates and times. It needs the session's time zone to be UTC.
import { dateExpressions, type ExpressionSyntax } from '../loading/date-expressions';
import { type DateForm, dateFormsOf, isElapsed } from '../loading/date-forms';
import { isIsoOnly, simpleFormatOf } from '../loading/simple-patterns';
import type { TableColumn } from '../loading/table-plan';
import { hasAny, ValueTrait } from '../loading/traits';
import { sqlText, TO_DATE_CODES } from './sql';

const SQL: ExpressionSyntax = {
  text: sqlText,
  integer: (text) => `${text}::int`,
  sign: (text) => `(${text} || '1')::int`,
  lookUp(text, spellings) {
    // lower() depends on the database's locale, so the capitals of these names are listed.
    const letters = new Set(spellings.flatMap(({ text: name }) => [...name]));
    const capitals = [...letters].filter(
      (letter) => letter > '\x7f' && [...letter.toLowerCase()].length === 1 && letter.toLowerCase() !== letter,
    );
    const lower = `lower(${text} COLLATE "C")`;
    const folded =
      capitals.length === 0
        ? lower
        : `translate(${lower}, ${sqlText(capitals.join(''))}, ${sqlText(capitals.map((letter) => letter.toLowerCase()).join(''))})`;
    const fold = (name: string): string =>
      name.replace(/./gu, (letter) => (letter <= '\x7f' || capitals.includes(letter) ? letter.toLowerCase() : letter));
    const numbers = Object.fromEntries(spellings.map(({ text: name, value }) => [fold(name), value]));
    return `(${sqlText(JSON.stringify(numbers))}::json ->> ${folded})::int`;
  },
  // A group that took no part in the match is NULL, and so is every value that is computed from it.
  firstOf: (choices, fallback) => `coalesce(${[...choices.map(({ value }) => value), fallback].join(', ')})`,
};

export function dateType({ spec, traits }: TableColumn): string {
  if (isElapsed(spec)) return 'interval';
  return hasAny(traits, ValueTrait.withOffset) ? `${spec.type}tz` : spec.type;
}

function valueFromMatch(form: DateForm, column: TableColumn, text: string): string {
  if (form.epochUnit) return `timestamptz 'epoch' + (${text} || ' ${form.epochUnit}')::interval`;
  const { date, extraDays, time, fraction, offset, zone } = dateExpressions(form, SQL);
  const day = `make_date(${date.join(', ')})${extraDays ? ` + (${extraDays})` : ''}`;
  const [hour, minute, second] = time;
  const seconds = fraction ? `(${second} || '.' || ${fraction})::float8` : second;
  const clock = `make_time(${hour}, ${minute}, ${seconds})`;
  const shift = `make_interval(secs => ${offset ?? 0})`;
  switch (dateType(column)) {
    case 'date':
      return day;
    case 'interval':
      return `make_interval(hours => ${hour}, mins => ${minute}, secs => ${seconds})`;
    case 'time':
      return clock;
    case 'timetz':
      return `(${clock} - ${shift})::timetz AT TIME ZONE ${shift}`;
    case 'timestamp':
      return `${day} + ${clock}`;
    default:
      return `(${day} + ${clock}${offset ? ` - ${shift}` : ''}) AT TIME ZONE ${zone ?? "'UTC'"}`;
  }
}

/** Returns the expression that converts `text`. Undefined if a plain cast, and so COPY itself, does that. */
export function dateConversion(column: TableColumn, text: string): string | undefined {
  const { spec, traits } = column;
  const type = dateType(column);
  if (!hasAny(traits, ValueTrait.unusual)) {
    if (isIsoOnly(spec)) return undefined;
    const codes = simpleFormatOf(spec, TO_DATE_CODES);
    if (codes !== undefined)
      return type === 'date'
        ? `to_date(${text}, ${sqlText(codes)})`
        : `to_timestamp(${text}, ${sqlText(codes)})::${type}`;
  }
  const cases = dateFormsOf(spec).map(
    (form) =>
      `(SELECT ${valueFromMatch(form, column, text)}\n  FROM regexp_match(${text} COLLATE "C", ${sqlText(`^${form.regex}$`)}, 'i') AS m WHERE m IS NOT NULL)`,
  );
  // The last case makes a value that matches no form fail the load, instead of becoming NULL.
  const all = [...cases, `('not a ${spec.type}: ' || ${text})::${type}`];
  return `coalesce(\n${all.map((item) => item.replace(/^/gm, '  ')).join(',\n')}\n)`;
}

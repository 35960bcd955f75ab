// Writes the Python that converts dates and times.
import { type DateExpressions, dateExpressions, type ExpressionSyntax } from '../loading/date-expressions';
import { type DateForm, dateFormsOf, isElapsed } from '../loading/date-forms';
import { isIsoOnly, simpleFormatOf } from '../loading/simple-patterns';
import type { TableColumn } from '../loading/table-plan';
import { hasAll, hasAny, ValueTrait } from '../loading/traits';
import { bracketed, indent, pyRegex, pyText, type PythonScript, STRPTIME_CODES } from './python';

const PYTHON: ExpressionSyntax = {
  text: pyText,
  integer: (text) => `int(${text})`,
  sign: (text) => `int(${text} + "1")`,
  lookUp(text, spellings) {
    const entries = new Set(spellings.map(({ text: name, value }) => `${pyText(name.toLowerCase())}: ${value}`));
    return `{${[...entries].join(', ')}}[${text}.lower()]`;
  },
  firstOf(choices, fallback) {
    const cases = choices.map(({ group, value }) => (value === group ? `${group} or ` : `${value} if ${group} else `));
    return `(${cases.join('')}${fallback})`;
  },
};

/** Returns the call of `to_datetime` for a column of text, if it reads every value as csvlint does. */
export function builtInDates({ spec, traits }: TableColumn, texts: string): string | undefined {
  const { type, form } = spec;
  const { unusual, farYear, withOffset, withoutOffset } = ValueTrait;
  // pandas 2 has no far years, and gives a time without an offset the offset of the time before it.
  if (form.isList || hasAny(traits, unusual | farYear) || hasAll(traits, withOffset | withoutOffset)) return undefined;
  const simple = simpleFormatOf(spec, STRPTIME_CODES);
  if (simple !== undefined)
    return `pd.to_datetime(${texts}, format=${pyText(simple)})${type === 'time' ? '.dt.time' : ''}`;
  if (!isIsoOnly(spec)) return undefined;
  const isAware = hasAny(traits, withOffset);
  if (type !== 'time') return `pd.to_datetime(${texts}, format="ISO8601"${isAware ? ', utc=True' : ''})`;
  return isAware ? undefined : `pd.to_datetime("1970-01-01 " + ${texts}, format="ISO8601").dt.time`;
}

/** Returns the dtype for the results of `dateParser`. */
export function dateDtype({ spec, traits }: TableColumn): string {
  if (spec.type === 'time')
    return isElapsed(spec) && !hasAny(traits, ValueTrait.farYear) ? '"timedelta64[us]"' : 'object';
  // No dtype holds both nanoseconds and far years.
  if (hasAll(traits, ValueTrait.nanoseconds | ValueTrait.farYear)) return 'object';
  const unit = hasAny(traits, ValueTrait.nanoseconds) ? 'ns' : 'us';
  return `"datetime64[${unit}${hasAny(traits, ValueTrait.withOffset) ? ', UTC' : ''}]"`;
}

function epochValue({ epochUnit }: DateForm, { traits }: TableColumn, script: PythonScript): string {
  const count = (digits: number): string =>
    `int(${script.use('decimal', 'Decimal')}(text).scaleb(${digits - (epochUnit === 'seconds' ? 0 : 3)}))`;
  const micros = `pd.Timestamp(${count(6)}, unit="us", tz="UTC")`;
  return hasAny(traits, ValueTrait.nanoseconds)
    ? `pd.Timestamp(${count(9)}, tz="UTC") if ${count(9)} % 1000 else ${micros}`
    : micros;
}

function zoneOption({ offset, zone }: DateExpressions, isAware: boolean, script: PythonScript): string[] {
  if (!isAware) return [];
  const timezone = script.use('datetime', 'timezone');
  const fixed = offset ? `${timezone}(${script.use('datetime', 'timedelta')}(seconds=${offset}))` : `${timezone}.utc`;
  return [`tzinfo=${zone ? `${script.use('zoneinfo', 'ZoneInfo')}(${zone}) if "/" in ${zone} else ` : ''}${fixed}`];
}

function valueFromMatch(form: DateForm, column: TableColumn, script: PythonScript): string {
  if (form.epochUnit) return epochValue(form, column, script);
  const { spec, traits } = column;
  const parts = dateExpressions(form, PYTHON);
  const { date, extraDays, fraction } = parts;
  const time = fraction ? [...parts.time, `int(${fraction}.ljust(6, "0")[:6])`] : parts.time;
  const call = (name: string, items: string[]): string => bracketed(`${script.use('datetime', name)}(`, items, ')');
  const zone = zoneOption(parts, hasAny(traits, ValueTrait.withOffset), script);
  if (spec.type === 'time') {
    const units = ['hours', 'minutes', 'seconds', 'microseconds'];
    return isElapsed(spec)
      ? call(
          'timedelta',
          time.map((value, at) => `${units[at]}=${value}`),
        )
      : call('time', [...time, ...zone]);
  }
  const start = call('datetime', spec.type === 'date' ? date : [...date, ...time, ...zone]);
  const value = extraDays ? `${start} + ${call('timedelta', [`days=${extraDays}`])}` : start;
  const hasNanos = fraction !== undefined && hasAny(traits, ValueTrait.nanoseconds);
  return hasNanos ? `pd.Timestamp(${value}, nanosecond=int(${fraction}.ljust(9, "0")[6:]))` : value;
}

/** Defines a function that converts one value of the column, and returns its name. */
export function dateParser(column: TableColumn, script: PythonScript): string {
  const re = script.use('re');
  const cases = dateFormsOf(column.spec).flatMap((form) => [
    `if ${form.epochUnit ? '' : 'm := '}${re}.fullmatch(${pyRegex(form.regex)}, text, re.I):`,
    ...indent(`return ${valueFromMatch(form, column, script)}`.split('\n')),
  ]);
  const { type } = column.spec;
  return script.define(`parse_${type}`, 'text', [...cases, `raise ValueError(f"not a ${type}: {text!r}")`]);
}

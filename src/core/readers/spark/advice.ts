import { QUOTE_MODES } from '../../model/settings';
import { javaCharset } from './java-charset';
import { readsAsMeant } from '../common/advice';
import type { ReaderOptions } from '../common/options';
import type { FaultyRecord } from '../common/reader';
import { readLikeSpark } from './rows';

/** A Spark option as a user writes it, and its effect on the reader's options. */
type OptionChange = [option: string, change: Partial<ReaderOptions>];

function changesToTry(options: ReaderOptions): OptionChange[] {
  const otherEscape = options.escape === '\\' ? options.quote : '\\';
  const changes: OptionChange[] = [
    [`escape=${otherEscape === '\\' ? "'\\\\'" : `'${otherEscape}'`}`, { escape: otherEscape }],
    ['multiLine=true', { multiline: true }],
    ['ignoreLeadingWhiteSpace=true and ignoreTrailingWhiteSpace=true', { trim: true }],
    ...QUOTE_MODES.map((mode): OptionChange => [`unescapedQuoteHandling=${mode}`, { mode }]),
  ];
  const withMultiline = changes
    .filter((_, index) => index !== 1)
    .map(([option, change]): OptionChange => [`multiLine=true and ${option}`, { ...change, multiline: true }]);
  return [...changes, ...withMultiline];
}

/** Returns advice that names a Spark option that makes the record read as `meant`, if one is needed and exists. */
function optionForRow(record: FaultyRecord): string | undefined {
  if (readsAsMeant(record, readLikeSpark)) return undefined;
  const found = changesToTry(record.options).find(([, change]) => readsAsMeant(record, readLikeSpark, change));
  return found && `Spark reads this row correctly with ${found[0]}`;
}

function optionForFile(declared: Partial<ReaderOptions>, actual: FaultyRecord['actual']): string | undefined {
  if (declared.encoding !== undefined)
    return `Spark reads it correctly with encoding=${javaCharset(actual.encoding, actual.hasMark)}`;
  if (declared.delimiter !== undefined) return `Spark reads it correctly with sep=${JSON.stringify(actual.delimiter)}`;
  return declared.lineEnding === undefined
    ? undefined
    : 'Spark accepts any line ending when neither lineSep nor multiLine is set';
}

/** Gives no advice for a time of day, which Spark has no type for, or for weekday names, which it cannot read. */
function optionForDate({ type, pattern }: NonNullable<FaultyRecord['fitsPattern']>): string | undefined {
  return type === 'time' || pattern.includes('E') ? undefined : `Spark reads this value with ${type}Format=${pattern}`;
}

function optionToChange(record: FaultyRecord): string | undefined {
  const { readWith, failsType, fitsPattern, meant, actual } = record;
  if (readWith) return optionForFile(readWith, actual);
  if (failsType) return fitsPattern && optionForDate(fitsPattern);
  return meant && optionForRow(record);
}

export function sparkAdvice(record: FaultyRecord): string[] {
  const option = optionToChange(record);
  return [...(record.error ? ['Spark stops with an error here, and loads nothing'] : []), ...(option ? [option] : [])];
}

import { quoted } from '../common/wording';
import type { DialectChange } from '../model/diff';
import { canonicalName, isUnicode } from '../read/decode/encodings';
import type { Version } from './rows/version';

type Parts = { [Part in keyof DialectChange]-?: NonNullable<DialectChange[Part]>['before'] };

/** Returns the parts that a file shows. A file of one column has no delimiter, and one of one line no separator. */
function partsOf({ table: { file }, names }: Version): Partial<Parts> {
  const { delimiter, lineSeparator } = file.table.syntax.options;
  const { bytes } = file.table.sample.text;
  return {
    ...(names.length > 0 && { encoding: file.encoding.encoding, bom: file.encoding.markBytes > 0 }),
    ...(names.length > 1 && { delimiter }),
    ...((bytes.includes('\n') || bytes.includes('\r')) && { lineSeparator }),
  };
}

export function dialectChangeOf(before: Version, after: Version): DialectChange {
  const [old, now] = [partsOf(before), partsOf(after)];
  const differs = (part: keyof Parts): boolean =>
    old[part] !== undefined && now[part] !== undefined && old[part] !== now[part];
  const parts = (Object.keys(now) as (keyof Parts)[]).filter(differs);
  return Object.fromEntries(parts.map((part) => [part, { before: old[part], after: now[part] }]));
}

/** Returns the changes that nobody has asked for: the config declares nothing about them, and they repair nothing. */
export function undeclaredChanges(change: DialectChange, { table: { file } }: Version): DialectChange {
  const { encoding, bom, delimiter, lineSeparator } = change;
  const { settings } = file;
  const isRepair = encoding?.after === 'utf-8' && !isUnicode(encoding.before);
  // UTF-16 needs a byte-order mark and a code page has none, so there the mark belongs to the encoding.
  const isOwnChange = !encoding || (!isRepair && settings.encoding === undefined);
  return {
    ...(encoding && isOwnChange && { encoding }),
    ...(bom && settings.bom === 'allow' && isOwnChange && { bom }),
    ...(delimiter && settings.delimiter === undefined && { delimiter }),
    ...(lineSeparator && settings.lineSeparator === undefined && { lineSeparator }),
  };
}

/** Returns the changes away from what the config declares. */
export function forbiddenChanges(
  { encoding, bom, delimiter, lineSeparator }: DialectChange,
  { table: { file } }: Version,
): DialectChange {
  const { settings } = file;
  return {
    ...(encoding &&
      file.encoding.differs &&
      encoding.before === canonicalName(settings.encoding ?? '') && { encoding, bom }),
    ...(delimiter && delimiter.before === settings.delimiter && { delimiter }),
    ...(lineSeparator && lineSeparator.before === settings.lineSeparator && { lineSeparator }),
  };
}

export function dialectPhrases({ encoding, bom, delimiter, lineSeparator }: DialectChange): string[] {
  const changed = (what: string, before: string, after: string): string =>
    `the ${what} changed from ${before} to ${after}`;
  return [
    encoding && changed('encoding', encoding.before, encoding.after),
    bom && `a byte-order mark was ${bom.after ? 'added' : 'removed'}`,
    delimiter && changed('delimiter', quoted(delimiter.before), quoted(delimiter.after)),
    lineSeparator && changed('line separator', lineSeparator.before.toUpperCase(), lineSeparator.after.toUpperCase()),
  ].filter((phrase) => phrase !== undefined);
}

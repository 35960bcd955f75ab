import { UserError } from '../../../core/common/errors';
import type { Source } from '../../../core/common/source';
import { checkSource } from '../../../core/engine/check';
import type { Settings } from '../../../core/model/settings';
import { parse } from '../../../core/parse/parser';
import { asField } from '../../../core/parse/strict/syntax';
import type { AnyRule } from '../../../core/rule/bytes';
import type { Example } from './plan';

/** A header line made of the declared names, for a dataset that has no file yet. */
export function standIn({ header, columns, delimiter = ',', dataset }: Settings): Buffer {
  if (!Array.isArray(header)) {
    const names = Object.keys(columns).length > 0 ? '"columns" may name only some' : 'it declares no "header" list';
    throw new UserError(`the dataset ${dataset} has no file to take its columns from, and ${names}`);
  }
  const options = { delimiter, quote: '"', escape: '"', lineSeparator: 'lf', trim: false } as const;
  return Buffer.from(`${header.map((name) => asField(name, options)).join(delimiter)}\n`);
}

export async function examine(source: Source, settings: Settings, rules: readonly AnyRule[]): Promise<Example> {
  const { file } = await checkSource(source, { path: '', settings, listed: 1 }, rules);
  if (file.otherFormat)
    throw new UserError(`the first file of the dataset ${settings.dataset} is ${file.otherFormat.name}`);
  const example = { file, preambleRows: 0, footerRows: 0 };
  if (!settings.preamble && !settings.footer) return example;
  parse(source, file.table, (batch) => {
    for (const row of batch.irregular) {
      const { role, start, next, problem } = batch.entries[row] ?? {};
      if (role !== 'other' || problem || start === undefined || batch.text.isComment(start)) continue;
      const lines = batch.text
        .slice(start, next ?? start)
        .split(/[\r\n]+/)
        .filter(Boolean).length;
      example[batch.offset + start < file.table.dataStart ? 'preambleRows' : 'footerRows'] += lines;
    }
  });
  return example;
}

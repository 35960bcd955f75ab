import { UserError } from '../../../core/common/errors';
import type { Source } from '../../../core/common/source';
import { settleTable } from '../../../core/engine/check';
import { Engine } from '../../../core/engine/engine';
import type { Settings } from '../../../core/model/settings';
import { asField } from '../../../core/read/parse/strict/syntax';
import { sha256 } from '../../../node/system/sha256';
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

export async function examine(source: Source, settings: Settings): Promise<Example> {
  const table = await settleTable(source, settings, new Engine([], sha256));
  const { file } = table;
  if (file.otherFormat)
    throw new UserError(`the first file of the dataset ${settings.dataset} is ${file.otherFormat.name}`);
  const example = { file, preambleRows: 0, footerRows: 0 };
  if (!settings.preamble && !settings.footer) return example;
  for (const batch of table.batches()) {
    for (const row of batch.irregular) {
      const { role, start, next, problem } = batch.entries[row] ?? {};
      if (role !== 'other' || problem || start === undefined || batch.text.isComment(start)) continue;
      const lines = batch.text
        .slice(start, next ?? start)
        .split(/[\r\n]+/)
        .filter(Boolean).length;
      example[batch.offset + start < file.table.dataStart ? 'preambleRows' : 'footerRows'] += lines;
    }
  }
  return example;
}

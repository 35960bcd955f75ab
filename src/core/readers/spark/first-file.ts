import { UserError } from '../../common/errors';
import type { FileFacts } from '../../contract/table/columns';
import type { TypedTable } from '../../contract/table/open';
import type { DatasetToLoad } from '../loading/dataset';

/** A dataset's first file. It supplies whatever the config does not declare. */
export interface FirstFile {
  file: FileFacts;
  /** The number of non-blank lines above the table, and below it. */
  preambleRows: number;
  footerRows: number;
}

function examine(table: TypedTable): FirstFile {
  const { file } = table;
  const { settings, otherFormat } = file;
  if (otherFormat)
    throw new UserError(`the first file of the dataset ${settings.dataset} is ${otherFormat.name}, not CSV`);
  const facts = { file, preambleRows: 0, footerRows: 0 };
  if (!settings.preamble && !settings.footer) return facts;
  for (const batch of table.batches()) {
    for (const row of batch.irregular) {
      const { role, start, next, problem } = batch.entries[row] ?? {};
      if (role !== 'other' || problem || start === undefined || batch.text.isComment(start)) continue;
      const lines = batch.text.slice(start, next ?? start).match(/[^\r\n]+/g)?.length ?? 0;
      facts[batch.offset + start < file.table.dataStart ? 'preambleRows' : 'footerRows'] += lines;
    }
  }
  return facts;
}

export async function examineFirstFile({ files, hasFiles, settings }: DatasetToLoad): Promise<FirstFile> {
  // The code is for all the files of a folder, so it follows the config, and not a guess about one file.
  const { file, ...counts } = await files[0].read(examine, { detectsHeader: false });
  // For a made-up header, `differs` makes the code use the declared encoding.
  const encoding = hasFiles ? file.encoding : { ...file.encoding, differs: true };
  return { ...counts, file: { ...file, settings, encoding } };
}

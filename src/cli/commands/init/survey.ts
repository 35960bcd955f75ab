import { chunksOf, type Source } from '../../../core/common/source';
import { resolveSettings } from '../../../core/config/resolve';
import { kindOf } from '../../../core/decode/encodings';
import { isAscii } from '../../../core/decode/utf8';
import { isFirstLineData } from '../../../core/detect/headerless';
import { settleTable } from '../../../core/engine/check';
import type { Engine } from '../../../core/engine/engine';
import type { DatasetOptions } from '../../../core/model/settings';
import { readStrict } from '../../../core/parse/strict/read-strict';
import type { FileFacts } from '../../../core/table/columns';
import type { Table } from '../../../core/table/table';
import { ColumnFacts } from './column-facts';

/** One file, as far as it decides its dataset. */
export interface Surveyed {
  table: Table;
  /** The settings that files must share to be one dataset. */
  dialect: DatasetOptions;
  /** Undefined when the file is ASCII, which suits most encodings. */
  encoding: string | undefined;
}

/** A space after every delimiter is a style, and not a fault. */
function isPadded({ table }: FileFacts): boolean {
  const { text } = table.sample;
  const records = [readStrict(text, table.tableStart), ...table.sample.rows(10)];
  return (
    table.width > 1 &&
    records.every(({ fields }) => fields.slice(1).every(({ start, end }) => start === end || text.isSpace(start))) &&
    records[0].fields.some(({ start }) => text.isSpace(start))
  );
}

function isAllAscii(source: Source): boolean {
  for (const chunk of chunksOf(source)) if (!isAscii(chunk)) return false;
  return true;
}

export async function surveyFile(source: Source, given: DatasetOptions, engine: Engine): Promise<Surveyed> {
  const examine = async (options: DatasetOptions): Promise<Table> =>
    settleTable(source, resolveSettings([options, given], null), engine);
  const plain = await examine({});
  const style: DatasetOptions = plain.file.otherFormat
    ? {}
    : {
        ...(isPadded(plain.file) && { trim: true }),
        ...(isFirstLineData(plain.file.table) === 'surely' && { header: false }),
      };
  const table = Object.keys(style).length > 0 ? await examine(style) : plain;
  const { file } = table;
  const { delimiter, quote, escape, lineSeparator } = (file.wrapped ?? file.table.syntax).options;
  // A file with one column shows no delimiter, and declaring one would be a guess.
  const shown = file.table.width > 1 || file.wrapped ? { delimiter } : {};
  const isPlain = file.encoding.encoding === 'utf-8' && isAllAscii(source);
  return {
    table,
    encoding: isPlain ? undefined : file.encoding.encoding,
    dialect: { ...shown, quote, escape, lineSeparator, ...style, ...given },
  };
}

/** The files of one dataset, and what their rows have shown. */
export class Group {
  readonly paths: string[] = [];
  readonly columns: ColumnFacts[];
  readonly preambles = new Set<number>();
  readonly footers = new Set<number>();
  encoding: string | undefined;

  constructor(
    readonly dialect: DatasetOptions,
    readonly names: string[],
  ) {
    this.columns = names.map((name) => new ColumnFacts(name));
  }

  suits({ encoding }: Surveyed): boolean {
    const other = this.encoding ?? encoding;
    return this.encoding === encoding || (!(this.encoding && encoding) && kindOf(other ?? 'utf-8') !== 'wide');
  }

  add(path: string, { table, encoding }: Surveyed): void {
    this.encoding ??= encoding;
    let footer = 0;
    for (const batch of table.batches()) {
      const last = batch.entries[batch.count - 1];
      if (last?.problem === 'footer')
        footer = batch.text.countLines(last.start, last.next) + Number(last.end === last.next);
      for (const [field, facts] of this.columns.entries()) {
        for (let row = 0; row < batch.count; row++) facts.add(batch.value(row, field) ?? '');
      }
    }
    this.paths.push(path);
    this.preambles.add(table.file.table.preambleLines);
    this.footers.add(footer);
  }
}

import { chunksOf, type Source } from '../../../core/common/source';
import { resolveSettings } from '../../../core/config/resolve';
import { kindOf } from '../../../core/decode/encodings';
import { isAscii } from '../../../core/decode/utf8';
import { standsOutAsHeader } from '../../../core/detect/header-line';
import { checkSource } from '../../../core/engine/check';
import type { DatasetOptions } from '../../../core/model/settings';
import { parse } from '../../../core/parse/parser';
import { valueOf } from '../../../core/parse/strict/field';
import { readStrict } from '../../../core/parse/strict/read-strict';
import type { AnyRule, FileFacts } from '../../../core/rule/bytes';
import { ColumnFacts } from './column-facts';

const USUAL_SURPRISE = 2;

/** One file, as far as it decides its dataset. */
export interface Surveyed {
  file: FileFacts;
  /** The settings that files must share to be one dataset. */
  dialect: DatasetOptions;
  /** Undefined when the file is ASCII, which suits most encodings. */
  encoding: string | undefined;
}

/** The first line is data when it has numbers or dates where the rows do, and nothing in it stands out. */
function lacksHeader({ table }: FileFacts): boolean {
  const { sample, tableStart } = table;
  const first = readStrict(sample.text, tableStart);
  if (first.fields.length !== table.width || standsOutAsHeader(sample.text, first, sample.rows(30)) !== false)
    return false;
  // Years in turn are names, however well they would suit their columns.
  const years = first.fields.map((field) => Number(/^(?:19|20)\d\d$/.exec(valueOf(sample.text, field))?.[0]));
  if (
    years.some(
      (year, index) =>
        Math.abs(year - years[index + 1]) === 1 && sample.values(index, 2).every((value) => Number(value) !== year),
    )
  )
    return false;
  const unusual = first.fields.filter(
    (field, index) => sample.profile(index).surpriseAt(sample.text.bytes, field) > USUAL_SURPRISE,
  );
  return unusual.length <= first.fields.length / 4;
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

export async function surveyFile(
  source: Source,
  path: string,
  given: DatasetOptions,
  rules: readonly AnyRule[],
): Promise<Surveyed> {
  const examine = async (options: DatasetOptions): Promise<FileFacts> =>
    (await checkSource(source, { path, settings: resolveSettings([options, given], null), listed: 1 }, rules)).file;
  const plain = await examine({});
  const style: DatasetOptions = plain.otherFormat
    ? {}
    : { ...(isPadded(plain) && { trim: true }), ...(lacksHeader(plain) && { header: false }) };
  const file = Object.keys(style).length > 0 ? await examine(style) : plain;
  const { delimiter, quote, escape, lineSeparator } = (file.wrapped ?? file.table.syntax).options;
  // A file with one column shows no delimiter, and declaring one would be a guess.
  const shown = file.table.width > 1 || file.wrapped ? { delimiter } : {};
  const isPlain = file.encoding.encoding === 'utf-8' && isAllAscii(source);
  return {
    file,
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

  add(source: Source, path: string, { file: { table }, encoding }: Surveyed): void {
    this.encoding ??= encoding;
    let footer = 0;
    parse(source, table, (batch) => {
      const last = batch.entries[batch.count - 1];
      if (last?.problem === 'footer')
        footer = batch.text.countLines(last.start, last.next) + Number(last.end === last.next);
      for (const [field, facts] of this.columns.entries()) {
        for (let row = 0; row < batch.count; row++) facts.add(batch.value(row, field) ?? '');
      }
    });
    this.paths.push(path);
    this.preambles.add(table.preambleLines);
    this.footers.add(footer);
  }
}

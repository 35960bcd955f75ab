// Reads a whole file, and collects what is needed to infer its dataset's settings.
import type { Source } from '../../../core/common/source';
import { resolveSettings } from '../../../core/config/settings/resolve';
import { isAscii } from '../../../core/read/decode/utf8';
import { checkSource } from '../../../core/engine/check';
import { misreadCount } from '../../../core/engine/corrections';
import { Engine } from '../../../core/engine/engine';
import type { DatasetOptions, Settings } from '../../../core/model/settings';
import type { Batch } from '../../../core/read/parse/scan/batch';
import { BACKSLASH } from '../../../core/read/parse/strict/syntax';
import type { ByteRule } from '../../../core/engine/rule/bytes';
import type { FileFacts } from '../../../core/contract/table/columns';
import { openTable } from '../../../core/read/table/table';
import { sha256 } from '../../../node/system/sha256';
import { ColumnFacts } from '../../../core/contract/profile/column-facts';
import { CommentFacts } from './comments';
import { RowSample } from './dependency-hints';
import { KeyFacts } from './key-hints';
import { styleOf } from './style';

const DATE_NAME = /date|day|time|_on$|_at$|^dt/i;

/** What was found in the rows of one file. */
class RowFacts {
  readonly columns: ColumnFacts[];
  readonly keys: KeyFacts[];
  readonly sample: RowSample;
  isAscii = true;
  hasQuotes = false;
  /** True if a broken row has a backslash before a delimiter or a line break. */
  mayEscapeUnquoted = false;
  footer: string[] = [];
  readonly comments = new CommentFacts();

  constructor(names: readonly string[]) {
    this.columns = names.map((name) => new ColumnFacts(DATE_NAME.test(name)));
    this.keys = names.map((name) => new KeyFacts(name));
    this.sample = new RowSample(names);
  }

  add(batch: Batch): void {
    const { text, content } = batch;
    this.comments.add(batch);
    this.sample.add(batch);
    this.isAscii &&= isAscii(content);
    this.hasQuotes ||= content.includes('"');
    for (const row of batch.irregular) {
      const entry = batch.entries[row];
      if (!entry) continue;
      const { problem, fields, start, end } = entry;
      if (problem === 'footer') this.footer = text.slice(start, end).split(/\r\n?|\n/);
      this.mayEscapeUnquoted ||= fields.some(
        (field) =>
          field.form !== 'quoted' && text.bytes[Math.min(field.end, text.lineEnd(field.start)) - 1] === BACKSLASH,
      );
    }
    for (let field = 0; field < Math.min(batch.width, this.columns.length); field++) {
      this.columns[field].addBatch(batch, field);
      this.keys[field].addBatch(batch, field);
    }
  }
}

export interface FileSurvey {
  file: FileFacts;
  style: DatasetOptions;
  facts: RowFacts;
  rows: number;
  /** The number of records that did not fit the dialect. */
  misread: number;
  /** The first line that looks like a row, but that the inferred `comment` skips. */
  commentedRow?: number | undefined;
}

export class Surveyor {
  /** The facts from each pass over a file. If there are several, `read` uses the one that the engine returns. */
  private readonly passes = new WeakMap<FileFacts, RowFacts>();
  /** One object for each distinct set of settings, because the engine's caches compare settings by identity. */
  private readonly settings = new Map<string, Settings>();
  private readonly engine: Engine;

  /** `given` are the settings from the command line. */
  constructor(private readonly given: DatasetOptions) {
    const gathering: ByteRule = {
      id: 'init',
      level: 'warn',
      summary: 'Collects facts about the rows.',
      create: ({ file, names }) => {
        const facts = new RowFacts(file.wrapped ? [] : names);
        this.passes.set(file, facts);
        return { bytes: (batch) => facts.add(batch) };
      },
    };
    this.engine = new Engine([gathering], sha256);
  }

  async survey(source: Source): Promise<FileSurvey> {
    let plain = await this.read(source, this.styleWith(source, {}));
    const comments = this.given.comment === undefined ? plain.facts.comments.found : undefined;
    if (comments) plain = await this.read(source, this.styleWith(source, { comment: comments.prefix }));
    if (plain.style.trim && plain.misread > 0) {
      // Without its padding, a value can start with a quote that was only text.
      const padded = await this.read(source, { ...plain.style, trim: undefined });
      if (padded.misread < plain.misread) plain = padded;
    }
    return { ...(await this.withEscapes(source, plain)), commentedRow: comments?.firstRow };
  }

  /** Reads the file as a database dump too, if it has signs of one, and returns the survey that fits better. */
  private async withEscapes(source: Source, plain: FileSurvey): Promise<FileSurvey> {
    const { style } = plain;
    const { escape = '\\', escapeUnquoted, reader = 'standard' } = this.given;
    if (!plain.facts.mayEscapeUnquoted || escapeUnquoted !== undefined || escape !== '\\' || reader !== 'standard')
      return plain;
    const escaped = await this.read(source, { ...style, escapeUnquoted: true });
    return escaped.misread < plain.misread / 2 ? escaped : plain;
  }

  /** Adds to `known` what the first lines of the file show. */
  private styleWith(source: Source, known: DatasetOptions): DatasetOptions {
    const { file } = openTable(source, this.settingsWith(known), {}, this.engine.tables.dialects);
    const found = { ...known, ...(!file.otherFormat && styleOf(file.table)) };
    return this.given.header === undefined
      ? found
      : { ...found, header: undefined, ...(!this.given.header && { belowHeader: undefined }) };
  }

  private settingsWith(style: DatasetOptions): Settings {
    const key = JSON.stringify(style);
    let settings = this.settings.get(key);
    if (!settings) this.settings.set(key, (settings = resolveSettings([{ header: true }, style, this.given], null)));
    return settings;
  }

  private async read(source: Source, style: DatasetOptions): Promise<FileSurvey> {
    const task = { path: '', settings: this.settingsWith(style), listed: 0 };
    const { table, report, tally } = await checkSource(source, task, this.engine);
    const facts = this.passes.get(table.file) ?? new RowFacts([]);
    return { file: table.file, style, facts, rows: report.rows, misread: misreadCount(tally) };
  }
}

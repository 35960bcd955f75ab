import { Memo } from '../../../common/memo';
import { valueOf } from '../strict/field';
import { readStrict } from '../strict/read-strict';
import type { Field, StrictRecord } from '../strict/record';
import type { Text } from '../strict/text';
import { ColumnProfile } from './profile';

const MAX_RECORDS = 600;
/** Longer records are left out of the sample: they are not typical, and are slow to convert to strings. */
export const MAX_RECORD_BYTES = 512 * 1024;

/** True if so many rows are short that their last fields must be optional: at least five, and one in five. */
export const areManyShort = (short: number, rows: number): boolean => short >= Math.max(5, rows / 5);

/** Returns the record at `start`. It is cached, because dialect detection reads the same few records many times. */
export function recordAt(text: Text, start: number): StrictRecord {
  let record = text.records.get(start);
  if (!record) text.records.set(start, (record = readStrict(text, start)));
  return record;
}

/** The records at the start of a file, parsed on demand. Blank lines and comments are skipped. */
export class Records {
  private readonly read: StrictRecord[] = [];

  constructor(
    readonly text: Text,
    private position: number,
  ) {}

  first(count: number): StrictRecord[] {
    const { text, read } = this;
    while (read.length < count && this.position < text.bytes.length) {
      if (text.isComment(this.position) || text.isBlankLine(this.position))
        this.position = text.nextLine(this.position);
      else {
        const record = recordAt(text, this.position);
        read.push(record);
        this.position = record.next;
      }
    }
    return read.slice(0, count);
  }
}

/** The first valid rows of a table. Every guess about columns is based on them, so all threads guess the same. */
export class Sample {
  /** A cache for results computed from this sample. They are valid for the whole file. */
  readonly memo = new Memo();
  private readonly records: Records;
  private readonly profiles: ColumnProfile[] = [];
  private readonly validRows = new Map<number, StrictRecord[]>();

  constructor(
    readonly text: Text,
    start: number,
    private readonly width: number,
  ) {
    this.records = new Records(text, start);
  }

  rows(max = MAX_RECORDS): StrictRecord[] {
    let rows = this.validRows.get(max);
    if (!rows) this.validRows.set(max, (rows = this.findRows(max)));
    return rows;
  }

  /** True if some of the first records were left out of the sample because they are not valid rows. */
  hasGaps(): boolean {
    return this.rows().length < this.firstRecords().length;
  }

  /** Returns the first records, including those that are not valid rows. */
  firstRecords(): StrictRecord[] {
    return this.records.first(MAX_RECORDS);
  }

  /** True if many of the first records have several fields, but fewer than a row. */
  hasManyShortRows(): boolean {
    const records = this.firstRecords();
    const short = records.filter(({ fields }) => fields.length > 1 && fields.length < this.width).length;
    return areManyShort(short, records.length);
  }

  private findRows(max: number): StrictRecord[] {
    const records = this.records.first(max);
    const isFragment = (index: number): boolean => this.width > 1 && records[index]?.fields.length === 1;
    // A row next to a one-field line is left out, because that line may be part of one of the row's values.
    const isValid = (record: StrictRecord, index: number): boolean =>
      record.isWellFormed &&
      record.end - record.start <= MAX_RECORD_BYTES &&
      record.fields.length === this.width &&
      (records.length < 4 || !(isFragment(index - 1) || isFragment(index + 1)));
    return records.filter(isValid);
  }

  /** Returns an empty sample, in which no cell counts as unusual. Used to parse the header. */
  withoutRows(): Sample {
    return new Sample(this.text, this.text.bytes.length, this.width);
  }

  values(field: number, max = MAX_RECORDS): string[] {
    return this.rows(max).map((row) => valueOf(this.text, row.fields[field]));
  }

  profile(field: number): ColumnProfile {
    return this.profiles[field] ?? this.learn(field);
  }

  /** True if no field is an outlier in its column. `firstColumn` is the column of the first field. */
  fits(bytes: Buffer, fields: readonly Field[], firstColumn = 0): boolean {
    return fields.every((field, index) => !this.profile(firstColumn + index).isOutlier(bytes, field));
  }

  private learn(field: number): ColumnProfile {
    const cells = this.rows().map(({ fields }) => fields[field]);
    return (this.profiles[field] = new ColumnProfile(this.text.bytes, cells));
  }
}

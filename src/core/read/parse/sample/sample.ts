import { Memo } from '../../../common/memo';
import { valueOf } from '../strict/field';
import { readStrict } from '../strict/read-strict';
import type { StrictRecord } from '../strict/record';
import type { Text } from '../strict/text';
import { ColumnProfile } from './profile';

const MAX_RECORDS = 600;
/** A longer record says little about the others, and is slow to turn into values. */
export const MAX_RECORD_BYTES = 512 * 1024;

/** Detection asks for the same few records again and again. */
export function recordAt(text: Text, start: number): StrictRecord {
  let record = text.records.get(start);
  if (!record) text.records.set(start, (record = readStrict(text, start)));
  return record;
}

/** The records at the start of a file, read only as far as someone asks. Blank lines and comments are left out. */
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

/** The first sound rows of a table. All that is guessed about columns rests on them, so threads guess alike. */
export class Sample {
  /** What is worked out from this sample, and so holds for its whole file. */
  readonly memo = new Memo();
  private readonly records: Records;
  private readonly profiles: ColumnProfile[] = [];
  private readonly soundRows = new Map<number, StrictRecord[]>();

  constructor(
    readonly text: Text,
    start: number,
    private readonly width: number,
  ) {
    this.records = new Records(text, start);
  }

  rows(max = MAX_RECORDS): StrictRecord[] {
    let rows = this.soundRows.get(max);
    if (!rows) this.soundRows.set(max, (rows = this.findRows(max)));
    return rows;
  }

  /** Whether some of the first records are left out as unsound. */
  hasGaps(): boolean {
    return this.rows().length < this.records.first(MAX_RECORDS).length;
  }

  private findRows(max: number): StrictRecord[] {
    const records = this.records.first(max);
    const isFragment = (index: number): boolean => this.width > 1 && records[index]?.fields.length === 1;
    // A row beside a lone fragment may have lost half a value to it.
    const isSound = (record: StrictRecord, index: number): boolean =>
      record.isWellFormed &&
      record.end - record.start <= MAX_RECORD_BYTES &&
      record.fields.length === this.width &&
      (records.length < 4 || !(isFragment(index - 1) || isFragment(index + 1)));
    return records.filter(isSound);
  }

  /** A sample that finds no cell unusual, for judging the header. */
  withoutRows(): Sample {
    return new Sample(this.text, this.text.bytes.length, this.width);
  }

  values(field: number, max = MAX_RECORDS): string[] {
    return this.rows(max).map((row) => valueOf(this.text, row.fields[field]));
  }

  profile(field: number): ColumnProfile {
    return this.profiles[field] ?? this.learn(field);
  }

  private learn(field: number): ColumnProfile {
    const cells = this.rows().map(({ fields }) => fields[field]);
    return (this.profiles[field] = new ColumnProfile(this.text.bytes, cells));
  }
}

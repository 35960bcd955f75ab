import { visible } from '../src/core/common/wording';
import { duplicateCause, KeyReader, uniqueKeyReader } from '../src/core/contract/keys/key-reader';
import type { KeyPlace, Keys } from '../src/core/model/links';
import { everyColumnOf } from '../src/core/model/settings';
import type { Batch, ByteContext, ByteRule, ByteStateSpec } from '../src/core/engine/rule/bytes';
import { uniqueKeysOf } from '../src/core/engine/rule/bytes';
import { rowAt } from '../src/core/contract/keys/key-list';
import { KeySet } from '../src/core/contract/keys/key-set';
import { withOwnMessage } from '../src/core/contract/values/advice';
import { expectedKeys, keyPhrase } from './support/keys';

/** The keys of one segment of the file, each with its line, and an estimate of how many the whole file has. */
interface SegmentKeys {
  keys: Keys;
  expected: number;
}

/** Finds the duplicates of one key. In a worker it only collects keys, because it cannot see earlier segments. */
class Watcher {
  readonly seen = new KeySet();
  /** Set while `seen` holds the keys of a segment that has not been merged. */
  private beforeSegment: ReturnType<KeySet['mark']> | undefined;

  /** `set` names the keys of the other files of the dataset, if the key must be unique across them. */
  constructor(
    private readonly context: ByteContext,
    private readonly names: string[],
    readonly reader: KeyReader,
    private readonly set: string | undefined,
  ) {}

  /** Returns one function for each duplicate in a batch, which reports it. */
  watch(batch: Batch): (() => void)[] {
    this.dropUnmergedSegment();
    const { context, reader, seen, set } = this;
    const { isSegment, file } = context;
    const first = isSegment ? reader.keys.count : 0;
    const keys = isSegment ? reader.append(batch) : reader.read(batch);
    const repeats = new Map<number, Partial<KeyPlace>>();
    for (let index = first; set !== undefined && index < keys.count; index++) {
      const elsewhere = file.links?.earlierIn(set, keys, index);
      if (elsewhere) repeats.set(index, elsewhere);
    }
    seen.expected = expectedKeys(context, batch, keys.count - first) ?? seen.expected;
    for (let index = 0; !isSegment && index < keys.count; index++) {
      index = seen.addUntilRepeat(keys, index, batch.firstLine, batch.lines);
      if (index < keys.count && !repeats.has(index)) repeats.set(index, { line: seen.lineOf(seen.find(keys, index)) });
    }
    const reports = [...repeats].map(([index, place]) => this.reporter(batch, rowAt(keys, index), place));
    if (isSegment) keys.setLines(first, batch.lines, batch.firstLine);
    return reports;
  }

  /** Adds a segment's keys. Returns false at a duplicate: the main thread must then read the segment to report it. */
  trySegment({ keys, expected }: SegmentKeys, lineShift: number): boolean {
    this.dropUnmergedSegment();
    this.beforeSegment = this.seen.mark();
    this.seen.expected = expected || this.seen.expected;
    return this.seen.addUntilRepeat(keys, 0, lineShift) === keys.count;
  }

  keepSegment(): void {
    this.beforeSegment = undefined;
  }

  private dropUnmergedSegment(): void {
    if (this.beforeSegment !== undefined) this.seen.rollBackTo(this.beforeSegment);
    this.beforeSegment = undefined;
  }

  /** In a JSON Schema, the message of a key is beside the key, and that of a column is about its values. */
  private ownMessage(): string | undefined {
    const { columns } = this.reader;
    const { rowsAreObjects, keyMessages = [] } = this.context.file.settings;
    const isOfColumn = columns.length === 1 && (!rowsAreObjects || columns[0].options.unique);
    const ofKey = keyMessages.find(([names]) => names.join('\0') === this.names.join('\0'));
    return ofKey?.[1] ?? (isOfColumn ? columns[0].options.message : undefined);
  }

  private reporter(batch: Batch, row: number, { line, path }: Partial<KeyPlace>): () => void {
    const { context, reader } = this;
    const { columns } = reader;
    const cause = duplicateCause(reader);
    const texts = reader.cellsAt(batch, row);
    const ownMessage = this.ownMessage();
    return () =>
      context.report({ row, field: columns[0].field, identity: cause }, () =>
        withOwnMessage(
          {
            message: `${keyPhrase(context, reader, texts)} is already on line ${line}${path === undefined ? '' : ` of ${visible(path)}`}`,
            help: 'remove or renumber one of the two rows',
          },
          ownMessage,
        ),
      );
  }
}

const STATE: ByteStateSpec<Watcher[], SegmentKeys[]> = {
  create: () => [],
  toPlain: (watchers) => watchers.map(({ reader, seen }) => ({ keys: reader.keys.trimmed(), expected: seen.expected })),
  // Adding the keys is the fastest way to find a duplicate. They are taken out again if `merge` does not follow.
  canMerge: (watchers, next, lineShift) => watchers.every((one, index) => one.trySegment(next[index], lineShift)),
  merge: (watchers) => watchers.forEach((watcher) => watcher.keepSegment()),
};

function readersOf({ file }: ByteContext, names: string[]): KeyReader[] {
  const reader = uniqueKeyReader(file, names);
  if (!reader || names.length > 1) return reader ? [reader] : [];
  // If two columns have the same name, both are checked.
  return file.columns
    .filter(({ name }) => name === reader.columns[0].name)
    .map((column) => new KeyReader([column], false));
}

export default {
  id: 'unique',
  level: 'error',
  summary: 'A key that appears twice: in a `unique` column, the `primaryKey`, or one of the `uniqueKeys`.',
  traits: ['unique-keys'],
  docs: {
    why: 'A repeated key multiplies rows in a join, or fails a load halfway. The check is exact. It covers one file, or with `"keyScope": "dataset"` all files of the dataset, in the order of their paths. A duplicate is reported in the later file, and files that you did not ask csvlint to check count as earlier. A key with a missing value is skipped. Values are compared by type, so in a numeric column 7 and 007 are equal.',
    howToFix: 'Remove or renumber one of the two rows.',
    example: {
      settings: { columns: { id: { unique: true } } },
      bad: 'id,name\n1,cog\n1,pin\n',
      good: 'id,name\n1,cog\n2,pin\n',
    },
  },
  parallel: true,
  state: STATE,
  needsSettings: (settings) =>
    uniqueKeysOf(settings).length > 0 || everyColumnOf(settings).some(({ unique }) => unique),
  create(context) {
    const { settings } = context.file;
    const watchers = uniqueKeysOf(settings, context.file.columns).flatMap((names, index) =>
      readersOf(context, names).map(
        (reader, twin) =>
          new Watcher(context, names, reader, twin === 0 ? settings.relations?.shared[index]?.set : undefined),
      ),
    );
    (context.state as Watcher[]).push(...watchers);
    return {
      // Later checks skip a cell that has an error, and two keys can share a cell. So read all keys before reporting.
      bytes: (batch) => watchers.flatMap((watcher) => watcher.watch(batch)).forEach((report) => report()),
    };
  },
} satisfies ByteRule;

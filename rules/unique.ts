import { visible } from '../src/core/common/wording';
import { KeyReader, uniqueKeyReader } from '../src/core/keys/key-reader';
import { type Batch, type ByteContext, type ByteRule, uniqueKeysOf } from '../src/core/rule/bytes';
import { ByteKeySet } from '../src/core/values/key-set';
import { keyPhrase } from './support/keys';

/** Gives the calls that report the duplicates in a batch. */
type Watcher = (batch: Batch) => (() => void)[];

/** `set` names its keys in the other files of the dataset, where those count. */
function watcherOf(context: ByteContext, reader: KeyReader, set: string | undefined): Watcher {
  const { links } = context.file;
  const seen = new ByteKeySet();
  const [{ field }] = reader.columns;
  // Baselines know a key of one column by no cause.
  const cause = reader.columns.length > 1 ? JSON.stringify(reader.columns.map(({ name }) => name)) : undefined;
  return (batch) => {
    const reports: (() => void)[] = [];
    reader.readBatch(batch, (length, row) => {
      const elsewhere = set === undefined ? undefined : links?.earlierIn(set, reader.bytes, length);
      const line = elsewhere?.line ?? seen.add(reader.bytes, 0, length, batch.line(row));
      if (line === undefined) return;
      const texts = reader.textsAt(batch, row);
      reports.push(() =>
        context.report({ row, field, cause }, () => ({
          message: `${keyPhrase(context, reader, texts)} is already on line ${line}${elsewhere ? ` of ${visible(elsewhere.path)}` : ''}`,
          help: 'remove or renumber one of the two rows',
        })),
      );
    });
    return reports;
  };
}

function readersOf({ file }: ByteContext, names: string[]): KeyReader[] {
  const reader = uniqueKeyReader(file, names);
  if (!reader || names.length > 1) return reader ? [reader] : [];
  // Two columns of one name are both checked.
  return file.columns
    .filter(({ name }) => name === reader.columns[0].name)
    .map((column) => new KeyReader([column], false));
}

export default {
  id: 'unique',
  level: 'error',
  summary: 'A key that comes twice: in a `unique` column, the `primaryKey`, or one of the `uniqueKeys`.',
  docs: {
    why: 'A repeated key multiplies rows in a join, or fails a load halfway. The check is exact. It covers one file, or with `"keyScope": "dataset"` all of them, in the order of their paths. A key with a missing part does not count. Values compare by their type, so in a numeric column 7 and 007 are one.',
    howToFix: 'Remove or renumber one of the two rows.',
    example: {
      settings: { columns: { id: { unique: true } } },
      bad: 'id,name\n1,cog\n1,pin\n',
      good: 'id,name\n1,cog\n2,pin\n',
    },
  },
  comparesCells: true,
  needsSettings: (settings) => uniqueKeysOf(settings).length > 0,
  create(context) {
    const { settings } = context.file;
    const watchers = uniqueKeysOf(settings).flatMap((names, index) =>
      readersOf(context, names).map((reader, twin) =>
        watcherOf(context, reader, twin === 0 ? settings.relations?.shared[index]?.set : undefined),
      ),
    );
    // An error hides its cell, which another key may need. So all keys are read before any is reported.
    return { bytes: (batch) => watchers.flatMap((watch) => watch(batch)).forEach((report) => report()) };
  },
} satisfies ByteRule;

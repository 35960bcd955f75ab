import { quoted } from '../src/core/common/wording';
import { type KeyReader, sideReader } from '../src/core/keys/key-reader';
import { keyText, nearestKey, partsOfKey } from '../src/core/keys/near-key';
import type { ParentKeys } from '../src/core/model/links';
import type { Reference } from '../src/core/model/settings';
import type { Batch, ByteContext, ByteRule } from '../src/core/rule/bytes';
import { keyPhrase, tupleOf } from './support/keys';

/** Each search asks for hundreds of spellings, and a file with more orphans than this has lost its parents. */
const MAX_SEARCHES = 100;

function checkerOf(
  context: ByteContext,
  reference: Reference,
  reader: KeyReader,
  parents: ParentKeys,
): (batch: Batch) => void {
  const { dataset, to } = reference;
  const [{ field }] = reader.columns;
  const cause = JSON.stringify([reference.columns, dataset, to]);
  const home = dataset === null ? 'this file' : `the dataset ${quoted(dataset)}`;
  const types = reader.columns.map(({ type }) => type);
  // A near number is another key, and a date is not kept as people write it.
  const canBeMisspelt = types.includes('string') && types.every((type) => type === 'string' || type === 'number');
  const searched = new Set<string>();

  const helpFor = (key: string | undefined): string => {
    const near = key === undefined ? undefined : nearestKey(parents, key);
    return near === undefined
      ? `fix the value, or add its row to ${home}`
      : `did you mean ${tupleOf(partsOfKey(near))}?`;
  };
  if (!parents.hasFiles) {
    const details = {
      message: `${context.columnLabel(field)} refers to ${home}, which has no file`,
      help: 'bring the file back, check the "files" of that dataset, or remove the rows that refer to it',
    };
    return (batch) => reader.readBatch(batch, (_, row) => context.reportOnce(cause, { row, field, cause }, details));
  }
  return (batch) =>
    reader.readBatch(batch, (length, row, texts) => {
      if (parents.has(reader.bytes, length)) return;
      const key = canBeMisspelt && searched.size < MAX_SEARCHES ? keyText(reader.bytes.subarray(0, length)) : undefined;
      if (key !== undefined) searched.add(key);
      const shown = texts ?? reader.textsAt(batch, row);
      context.report({ row, field, cause, sparesCell: true }, () => ({
        message: `${keyPhrase(context, reader, shown)} matches no ${tupleOf(to)} in ${home}`,
        help: helpFor(key),
      }));
    });
}

export default {
  id: 'foreign-key',
  level: 'error',
  summary: 'A value that refers to a key which the other side of one of the `foreignKeys` lacks.',
  docs: {
    why: 'Such a row, an orphan, drops out of every join in silence, or fails a load into a database. A row with a missing part is exempt, and each item of a list counts. The keys are read from all the files of their dataset, whether those were named or not.',
    howToFix: 'Fix the value, or add the row that it refers to.',
    example: {
      settings: { primaryKey: 'id', foreignKeys: [{ columns: 'boss' }] },
      bad: 'id,boss\nann,\nray,anne\n',
      good: 'id,boss\nann,\nray,ann\n',
    },
  },
  comparesCells: true,
  needsSettings: ({ foreignKeys = [] }) => foreignKeys.length > 0,
  create(context) {
    const { file } = context;
    const checkers = (file.settings.relations?.references ?? []).flatMap((reference) => {
      const [reader, parents] = [sideReader(file, reference), file.links?.parentsIn(reference.set)];
      return reader && parents ? [checkerOf(context, reference, reader, parents)] : [];
    });
    return { bytes: (batch) => checkers.forEach((check) => check(batch)) };
  },
} satisfies ByteRule;

import { quoted } from '../src/core/common/wording';
import { type KeyReader, sideReader } from '../src/core/contract/keys/key-reader';
import { keyText, nearestKey, partsOfKey } from '../src/core/contract/keys/near-key';
import type { ParentKeys } from '../src/core/model/links';
import type { Reference } from '../src/core/model/settings';
import type { Batch, ByteContext, ByteRule } from '../src/core/engine/rule/bytes';
import { presentIn } from '../src/core/contract/values/column';
import { keyAt, rowAt } from '../src/core/contract/keys/key-list';
import { setting, withOwnMessage } from '../src/core/contract/values/advice';
import { keyPhrase, tupleOf } from './support/keys';

/** The most orphans that get a "did you mean". Each search is slow, and more orphans are unlikely to be typos. */
const MAX_SEARCHES = 100;

const homeOf = ({ dataset }: Reference): string => (dataset === null ? 'this file' : `the dataset ${quoted(dataset)}`);

function checkerOf(
  context: ByteContext,
  reference: Reference,
  reader: KeyReader,
  parents: ParentKeys,
): (batch: Batch) => void {
  const { dataset, to } = reference;
  const [{ field }] = reader.columns;
  const cause = JSON.stringify([reference.columns, dataset, to]);
  const home = homeOf(reference);
  const types = reader.columns.map(({ type }) => type);
  // Only keys with text get a suggestion. A similar number is not a sign of a typo, and dates are stored as numbers.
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
      help: 'restore the file, check the "files" of that dataset, or remove the rows that refer to it',
    };
    return (batch) => {
      const keys = reader.read(batch);
      for (let index = 0; index < keys.count; index++)
        context.reportOnce(cause, { row: rowAt(keys, index), field, identity: cause }, details);
    };
  }
  const reportRepeat = (row: number, texts: (string | undefined)[]): void =>
    context.report({ row, field, identity: cause, keepsValue: true }, () => ({
      message: `${keyPhrase(context, reader, texts)} matches more than one ${tupleOf(to)} in ${home}`,
      help: 'the schema requires exactly one match; remove or renumber the other matching rows',
    }));
  const reportOrphan = (batch: Batch, index: number): void => {
    const key = canBeMisspelt && searched.size < MAX_SEARCHES ? keyText(keyAt(reader.keys, index)) : undefined;
    if (key !== undefined) searched.add(key);
    const shown = reader.textsAt(batch, index);
    context.report({ row: rowAt(reader.keys, index), field, identity: cause, keepsValue: true }, () =>
      withOwnMessage(
        {
          message: `${keyPhrase(context, reader, shown)} matches no ${tupleOf(to)} in ${home}`,
          help: helpFor(key),
        },
        reader.columns.length === 1 ? reader.columns[0].options.message : undefined,
      ),
    );
  };
  return (batch) => {
    const keys = reader.read(batch);
    for (let index = 0; reference.refusesRepeats && index < keys.count; index++)
      if (parents.isRepeated?.(keys, index)) reportRepeat(rowAt(keys, index), reader.textsAt(batch, index));
    for (const index of parents.findMissing(keys)) reportOrphan(batch, index);
  };
}

/** Checks a foreign key that has `absent`. */
function absenceCheckerOf(
  context: ByteContext,
  reference: Reference,
  reader: KeyReader,
  parents: ParentKeys,
): (batch: Batch) => void {
  const { columns, dataset, to } = reference;
  const [{ field }] = reader.columns;
  const identity = JSON.stringify([columns, dataset, to, 'absent']);
  return (batch) => {
    const keys = reader.read(batch);
    const missing = new Set(parents.findMissing(keys));
    for (let index = 0; index < keys.count; index++) {
      if (missing.has(index)) continue;
      const shown = reader.textsAt(batch, index);
      context.report({ row: rowAt(keys, index), field, identity, keepsValue: true }, () => ({
        message: `${keyPhrase(context, reader, shown)} is not allowed, because it is in ${tupleOf(to)} of ${homeOf(reference)}`,
        help: 'change the value, or remove one of the two rows',
      }));
    }
  };
}

function missingKeyCheckerOf(context: ByteContext, { to }: Reference, { columns }: KeyReader): (batch: Batch) => void {
  const help = `CSVW requires a match in every row; fill in the values, or set ${setting('foreign-key', ['error', { exemptMissing: true }])} under "rules"`;
  // A list column is skipped, because an empty list has no item that needs a match.
  const single = columns.filter(({ options }) => options.separator === undefined);
  return (batch) => {
    for (const column of single) {
      const { field } = column;
      const message = `${context.columnLabel(field)} is missing, so the row matches no ${tupleOf(to)}`;
      for (let row = 0; row < batch.count; row++) {
        const text = batch.value(row, field);
        if (text !== undefined && presentIn(column, text) === undefined)
          context.reportOnce(`missing in ${field}`, { row, field }, { message, help });
      }
    }
  };
}

export default {
  id: 'foreign-key',
  level: 'error',
  summary:
    'A value in one of the `foreignKeys` that matches no key of the dataset that it refers to. With `absent`, a value that does match.',
  traits: ['foreign-keys'],
  docs: {
    why: 'A join drops such a row (an orphan) without warning, and a database refuses to load it. A row is skipped if a value of its foreign key is missing. Each item of a list is checked. The keys are read from all files of the other dataset, including files that you did not ask csvlint to check.',
    howToFix: 'Fix the value, or add the row that it refers to.',
    example: {
      settings: { primaryKey: 'id', foreignKeys: [{ columns: 'boss' }] },
      bad: 'id,boss\nann,\nray,anne\n',
      good: 'id,boss\nann,\nray,ann\n',
    },
  },
  optionsSchema: {
    properties: {
      exemptMissing: {
        description:
          'Allows missing values in the foreign keys of a CSVW file, as in all other foreign keys. By default they are errors, as the CSVW standard requires.',
        type: 'boolean',
        default: false,
      },
    },
  },
  parallel: true,
  needsSettings: ({ foreignKeys = [] }) => foreignKeys.length > 0,
  create(context) {
    const { file } = context;
    const { exemptMissing }: { exemptMissing: boolean } = context.options;
    const checkers = (file.settings.relations?.references ?? []).flatMap((reference) => {
      const [reader, parents] = [sideReader(file, reference), file.links?.parentsIn(reference.set)];
      if (!reader || !parents) return [];
      const checker = (reference.absent && parents.hasFiles ? absenceCheckerOf : checkerOf)(
        context,
        reference,
        reader,
        parents,
      );
      return reference.refusesMissing && !exemptMissing
        ? [checker, missingKeyCheckerOf(context, reference, reader)]
        : [checker];
    });
    return { bytes: (batch) => checkers.forEach((check) => check(batch)) };
  },
} satisfies ByteRule;

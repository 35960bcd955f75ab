import { quoted } from '../src/core/common/wording';
import { type KeyReader, sideReader } from '../src/core/contract/keys/key-reader';
import { keyText, nearestKey, partsOfKey } from '../src/core/contract/keys/near-key';
import type { ParentKeys } from '../src/core/model/links';
import type { Reference } from '../src/core/model/settings';
import type { Batch, ByteContext, ByteRule } from '../src/core/engine/rule/bytes';
import { presentIn } from '../src/core/contract/values/column';
import { keyAt, rowAt } from '../src/core/contract/keys/key-list';
import { setting } from '../src/core/contract/values/advice';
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
    return (batch) => {
      const keys = reader.read(batch);
      for (let index = 0; index < keys.count; index++)
        context.reportOnce(cause, { row: rowAt(keys, index), field, identity: cause }, details);
    };
  }
  const reportRepeat = (row: number, texts: (string | undefined)[]): void =>
    context.report({ row, field, identity: cause, keepsValue: true }, () => ({
      message: `${keyPhrase(context, reader, texts)} matches more than one ${tupleOf(to)} in ${home}`,
      help: 'the schema asks for exactly one; remove or renumber the others',
    }));
  const reportOrphan = (batch: Batch, index: number): void => {
    const key = canBeMisspelt && searched.size < MAX_SEARCHES ? keyText(keyAt(reader.keys, index)) : undefined;
    if (key !== undefined) searched.add(key);
    const shown = reader.textsAt(batch, index);
    context.report({ row: rowAt(reader.keys, index), field, identity: cause, keepsValue: true }, () => ({
      message: `${keyPhrase(context, reader, shown)} matches no ${tupleOf(to)} in ${home}`,
      help: helpFor(key),
    }));
  };
  return (batch) => {
    const keys = reader.read(batch);
    for (let index = 0; reference.refusesRepeats && index < keys.count; index++)
      if (parents.isRepeated?.(keys, index)) reportRepeat(rowAt(keys, index), reader.textsAt(batch, index));
    for (const index of parents.findMissing(keys)) reportOrphan(batch, index);
  };
}

function missingKeyCheckerOf(context: ByteContext, { to }: Reference, { columns }: KeyReader): (batch: Batch) => void {
  const help = `CSVW asks for a match in every row; fill the values in, or set ${setting('foreign-key', ['error', { exemptMissing: true }])} under "rules"`;
  // An empty list has no item that would need a match.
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
  summary: 'A value that refers to a key which the other side of one of the `foreignKeys` lacks.',
  traits: ['foreign-keys'],
  docs: {
    why: 'Such a row, an orphan, drops out of every join in silence, or fails a load into a database. A row with a missing part is exempt, and each item of a list counts. The keys are read from all the files of their dataset, whether those were named or not.',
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
          'Exempts a row with a missing part from the foreign keys of CSVW too, which that standard does not.',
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
      const checker = checkerOf(context, reference, reader, parents);
      return reference.refusesMissing && !exemptMissing
        ? [checker, missingKeyCheckerOf(context, reference, reader)]
        : [checker];
    });
    return { bytes: (batch) => checkers.forEach((check) => check(batch)) };
  },
} satisfies ByteRule;

// Translates the descriptors of other tools into csvlint's own settings. Nothing here checks a file.
import { UserError } from '../../common/errors';
import { quoted } from '../../common/wording';
import type { Described, DescribedTable, Documents } from './common/described';
import { type Part, Reading, RECORD } from './common/part';
import { standardOf } from './standards';

async function translate(root: Part): Promise<DescribedTable[]> {
  root.required(RECORD);
  const has = (...keys: string[]): boolean => keys.some((key) => root.get(key).exists);
  const standard =
    standardOf(root.value) ?? (has('resources', 'fields') ? 'frictionless' : has('tables', 'columns') && 'csvw');
  if (standard === 'csvw') return (await import('./csvw')).translateCsvw(root);
  if (standard === 'frictionless') return (await import('./frictionless')).translateFrictionless(root);
  return root.refuse(
    'is no Table Schema, Data Package or CSVW file: it has no "fields", "resources", "tables" or "tableSchema"',
  );
}

/** A mistake fails only its own table or key. Throws a UserError when that leaves no table to check. */
export async function importDescriptor(path: string, documents: Documents): Promise<Described> {
  const reading = new Reading(documents);
  const tables = await translate(reading.open(path));
  const invalid = tables.find(({ isInvalid }) => isInvalid);
  if (invalid && !tables.some(({ files, failure }) => files.length > 0 && failure === undefined))
    throw new UserError(invalid.failure);
  const taken = new Set<string>();
  for (const { files, places } of tables) {
    for (const file of files) {
      if (taken.has(file))
        reading.notice(
          places.get('[]') ?? '',
          `is not enforced on ${quoted(file)}, which an earlier table describes too`,
        );
      taken.add(file);
    }
  }
  return { tables, notices: reading.notices };
}

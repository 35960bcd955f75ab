// Translates the descriptors of other tools into csvlint's own settings. Nothing here checks a file.
import { UserError } from '../../common/errors';
import { listOf, quoted } from '../../common/wording';
import type { Described, DescribedTable, Documents } from './common/described';
import { type Part, Reading, RECORD } from './common/part';
import { importerOf, IMPORTERS } from './standards';

function translate(root: Part): Promise<DescribedTable[]> {
  const content = root.required(RECORD);
  const importer = importerOf(content) ?? IMPORTERS.find(({ keys }) => keys.some((key) => root.get(key).exists));
  if (importer) return importer.translate(root);
  const names = IMPORTERS.flatMap((one) => one.names);
  const keys = IMPORTERS.flatMap((one) => one.keys.map(quoted));
  return root.refuse(`is not a ${listOf(names, 'or')} file: it has no ${listOf(keys, 'or', Infinity)} key`);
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

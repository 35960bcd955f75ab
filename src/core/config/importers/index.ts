// Translates the schema files of other tools into csvlint's settings. No data file is checked here.
import { UserError } from '../../common/errors';
import { listOf, quoted } from '../../common/wording';
import type { ImportResult, DescribedTable, DocumentReader } from './common/described';
import { type JsonNode, ImportSession, RECORD } from './common/node';
import { importerOf, IMPORTERS } from './standards';

function translate(root: JsonNode): Promise<DescribedTable[]> {
  const content = root.required(RECORD);
  // The keys of JSON Schema are common words, so the importer that comes first in the list is tried last.
  const importers = [...IMPORTERS.slice(1), IMPORTERS[0]];
  const importer = importerOf(content) ?? importers.find(({ keys }) => keys.some((key) => root.get(key).exists));
  if (importer) return importer.translate(root);
  const names = importers.flatMap((one) => one.names);
  const keys = importers.flatMap((one) => one.keys.map(quoted));
  return root.refuse(`is not a ${listOf(names, 'or')} file: it has no ${listOf(keys, 'or', Infinity)} key`);
}

/** Translates a schema file. Throws a UserError only if an error in it leaves no table that can be checked. */
export async function importDescriptor(path: string, documents: DocumentReader): Promise<ImportResult> {
  const session = new ImportSession(documents);
  const tables = await translate(session.open(path));
  const invalid = tables.find(({ isInvalid }) => isInvalid);
  if (invalid && !tables.some(({ files, failure }) => files.length > 0 && failure === undefined))
    throw new UserError(invalid.failure);
  const taken = new Set<string>();
  for (const { files, places } of tables) {
    for (const file of files) {
      const problem = `is not enforced on ${quoted(file)}, because an earlier table also describes that file`;
      if (taken.has(file)) session.notice(places.get('[]') ?? '', problem);
      taken.add(file);
    }
  }
  return { tables, notices: session.notices };
}

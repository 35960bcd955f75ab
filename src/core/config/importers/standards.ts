import { isRecord } from '../../common/record';
import type { Importer } from './common/importer';
import { csvw } from './csvw';
import { frictionless } from './frictionless';
import { jsonSchema } from './json-schema';

/** One importer for each supported standard. If two detect the same file, the later one in this list is used. */
export const IMPORTERS: readonly Importer[] = [jsonSchema, frictionless, csvw];

/** Returns the importer for a parsed file, or undefined for unrelated JSON such as a package.json. */
export const importerOf = (content: unknown): Importer | undefined =>
  isRecord(content) ? IMPORTERS.findLast((importer) => importer.detect(content)) : undefined;

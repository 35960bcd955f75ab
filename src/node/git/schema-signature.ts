import type { Settings } from '../../core/model/settings';
import type { Project } from '../../project/project';

/** Serializes settings. Referenced datasets are identified by globs, because adding a dataset shifts the indexes. */
function signatureOf({ relations, foreignKeys, ...settings }: Settings, { datasets }: Project): string {
  const parents = relations?.references.map(({ datasetIndex }) => datasets[datasetIndex]?.globs);
  return JSON.stringify([settings, foreignKeys?.map((key) => ({ ...key, datasetIndex: undefined })), parents]);
}

/** Returns one file's settings from schema files, as a string. Edits to titles or other tables do not change it. */
export function schemaSignature(project: Project, file: string): string {
  if (project.descriptors.length === 0) return '';
  // Tables that only provide keys (`isLookup`) are included, because they affect the findings of other files.
  const lookups = project.datasets.filter(({ isLookup, files }) => isLookup && files?.includes(file));
  return [project.settingsOf(file), ...lookups.map(({ settings }) => settings)]
    .filter(({ schema }) => schema !== undefined)
    .map((settings) => signatureOf(settings, project))
    .join('');
}

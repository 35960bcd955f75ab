import type { Settings } from '../../core/model/settings';
import type { Project } from '../../project/project';

/** The index of a dataset changes when another is added above it, so the other side of a key is given by its globs. */
function signatureOf({ relations, foreignKeys, ...settings }: Settings, { datasets }: Project): string {
  const parents = relations?.references.map(({ datasetIndex }) => datasets[datasetIndex]?.globs);
  return JSON.stringify([settings, foreignKeys?.map((key) => ({ ...key, datasetIndex: undefined })), parents]);
}

/** What the schemas come to for one file. A changed title, or a change to another table, leaves it as it is. */
export function schemaSignature(project: Project, file: string): string {
  if (project.descriptors.length === 0) return '';
  // A table that is only looked up has a say in the findings of others.
  const lookups = project.datasets.filter(({ isLookup, files }) => isLookup && files?.includes(file));
  return [project.settingsOf(file), ...lookups.map(({ settings }) => settings)]
    .filter(({ schema }) => schema !== undefined)
    .map((settings) => signatureOf(settings, project))
    .join('');
}

// Creates datasets that refer to existing schema files. Nothing is inferred for the data files that they describe.
import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { causeOf, UserError } from '../../../core/common/errors';
import type { Config } from '../../../core/model/settings';
import { isDescriptor } from '../../../node/run/described';
import type { Selection } from '../../../node/run/select';
import { descriptorOf } from '../../../node/run/target';
import { TrackedPaths } from '../../../node/source/tracked';
import { walk } from '../../../node/source/walk';
import { type Descriptor, filesOf, listsFile } from '../../../project/descriptors';
import { hasDescriptorName } from '../../../project/file-names';
import { literalGlob } from '../../../project/globs';
import { leavesFolder, relativePath } from '../../../project/paths';

export interface SchemaDatasets {
  datasets: NonNullable<Config['datasets']>;
  /** The data files that these datasets cover. */
  files: string[];
  notes: string[];
}

/** Finds the schema files for the selected data files. `paths` are the paths that were added to `found`. */
export async function findSchemaDatasets(found: Selection, paths: string[]): Promise<SchemaDatasets> {
  const { finder, cwd } = found;
  const { descriptors } = finder;
  const notes = new Set<string>();
  const usable = async (open: () => Promise<Descriptor | undefined>): Promise<Descriptor | undefined> => {
    try {
      const descriptor = await open();
      // Some errors in a schema file appear only when its settings are resolved.
      const tables = descriptor ? (await finder.projectOf(cwd)).including(descriptor).datasets : [];
      const [flaw] = tables.flatMap(({ failure, settings }) => failure ?? settings.flaws ?? []);
      if (flaw !== undefined && tables.every(({ failure }) => failure !== undefined)) throw new UserError(flaw);
      if (flaw !== undefined) notes.add(`a schema file has an error that will make every run fail: ${flaw}`);
      return descriptor;
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      notes.add(`a schema file cannot be used, so the settings of its data files are inferred: ${causeOf(error)}`);
      return undefined;
    }
  };

  const filesBySchema = new Map<string, string[]>();
  const add = ({ file }: Descriptor, files: string[]): void =>
    void filesBySchema.set(file, [...(filesBySchema.get(file) ?? []), ...files]);
  for (const target of found.targets) {
    const descriptor = descriptorOf(target) ?? (await usable(() => descriptors.beside(target.file)));
    if (descriptor) add(descriptor, [target.file]);
  }
  // Also search the folders for schema files, because the tables of a Data Package need not end in .csv.
  const folders = paths
    .map((path) => resolve(cwd, path))
    .filter((path) => statSync(path, { throwIfNoEntry: false })?.isDirectory());
  const taken = new Set([...filesBySchema.values()].flat());
  for (const file of folders.flatMap((folder) => walk(folder, new TrackedPaths(), () => undefined))) {
    const descriptor =
      hasDescriptorName(file) && isDescriptor(descriptors, file) && (await usable(() => descriptors.open(file)));
    const files = descriptor ? filesOf(descriptor) : [];
    const others = files.filter((one) => !taken.has(one) && descriptors.exists(one));
    if (descriptor && others.length > 0) add(descriptor, others);
  }

  const datasets: SchemaDatasets['datasets'] = [];
  for (const [file, files] of filesBySchema) {
    const descriptor = await descriptors.open(file);
    const { label } = descriptor;
    const listsThem = !leavesFolder(label) && files.every((one) => listsFile(descriptor, one));
    datasets.push(
      listsThem ? { schema: label } : { files: files.map((one) => literalGlob(relativePath(cwd, one))), schema: label },
    );
  }
  return { datasets, files: [...filesBySchema.values()].flat(), notes: [...notes] };
}

// Files that have a descriptor get a dataset that points at it, and nothing is inferred for them.
import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { causeOf, UserError } from '../../../core/common/errors';
import type { Config } from '../../../core/model/settings';
import { hasDescriptorName, isDescriptor } from '../../../node/run/described';
import type { Selection } from '../../../node/run/select';
import { descriptorOf } from '../../../node/run/target';
import { TrackedPaths } from '../../../node/source/tracked';
import { walk } from '../../../node/source/walk';
import { type Descriptor, filesOf, listsFile } from '../../../project/descriptors';
import { literalGlob } from '../../../project/globs';
import { leavesFolder, relativePath } from '../../../project/paths';

export interface Pointers {
  datasets: NonNullable<Config['datasets']>;
  /** The files that those cover. */
  files: string[];
  notes: string[];
}

/** `paths` are those that `found` was given. */
export async function pointAtSchemas(found: Selection, paths: string[]): Promise<Pointers> {
  const { finder, cwd } = found;
  const { descriptors } = finder;
  const notes = new Set<string>();
  const usable = async (open: () => Promise<Descriptor | undefined>): Promise<Descriptor | undefined> => {
    try {
      const descriptor = await open();
      // Some flaws show only in the finished settings.
      const tables = descriptor ? (await finder.projectOf(cwd)).including(descriptor).datasets : [];
      const [flaw] = tables.flatMap(({ failure, settings }) => failure ?? settings.flaws ?? []);
      if (flaw !== undefined && tables.every(({ failure }) => failure !== undefined)) throw new UserError(flaw);
      if (flaw !== undefined) notes.add(`a descriptor has a mistake that will fail each run: ${flaw}`);
      return descriptor;
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      notes.add(`a descriptor cannot be used, so the settings of its files are inferred: ${causeOf(error)}`);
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
  // The tables of a package need not end in .csv.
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

  const datasets: Pointers['datasets'] = [];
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

// Collects what is needed to generate the code that loads a dataset or a file.
import { statSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { causeOf, UserError } from '../../../core/common/errors';
import { didYouMean, listOf, quoted } from '../../../core/common/wording';
import { settleTable } from '../../../core/engine/check';
import { Engine } from '../../../core/engine/engine';
import type { Settings } from '../../../core/model/settings';
import { asField } from '../../../core/read/parse/strict/syntax';
import type { CodeGenerator, DatasetToLoad, FileToLoad } from '../../../core/readers/loading/dataset';
import { refuseFlawed } from '../../../node/run/schema-notices';
import { fileTarget, type Selection } from '../../../node/run/select';
import { openInput } from '../../../node/source/open';
import { sha256 } from '../../../node/system/sha256';
import type { ProjectDataset } from '../../../project/datasets';
import { relativePath } from '../../../project/paths';

/** A dataset or a file that the user named. */
export interface Subject {
  settings: Settings;
  describe(code: CodeGenerator): Promise<DatasetToLoad>;
}

/** Builds a header line from the declared names. If a dataset has no file yet, this line is examined instead. */
function declaredHeader({ header, columns, delimiter = ',', dataset }: Settings): Buffer {
  if (!Array.isArray(header)) {
    const hint = Object.keys(columns).length > 0 ? ' ("columns" can be incomplete)' : '';
    throw new UserError(
      `the dataset ${dataset} has no file and no "header" list, so its columns are unknown${hint}; add a file or a "header" list`,
    );
  }
  const options = { delimiter, quote: '"', escape: '"', lineSeparator: 'lf', trim: false } as const;
  return Buffer.from(`${header.map((name) => asField(name, options)).join(delimiter)}\n`);
}

function fileToLoad(
  path: string,
  input: string | Buffer,
  settings: Settings,
  engine = new Engine([], sha256),
): FileToLoad {
  return {
    path,
    async read(use, overrides) {
      const { source, gzip } = await openInput(input, typeof input === 'string' ? input : '').catch(
        (error: unknown) => {
          throw new UserError(`${path}: ${causeOf(error)}`);
        },
      );
      try {
        return use(await settleTable(source, { ...settings, ...overrides }, engine), gzip);
      } finally {
        source.close();
      }
    },
  };
}

/** A table is named after its dataset. If that is named only by the path of its file, the file's base name is used. */
function tableName({ dataset }: Settings, globs: string[], path: string): string {
  const isPath = dataset === null || (dataset === globs[0] && !/[*?[{]/.test(dataset));
  return isPath ? basename(path).replace(/(?<=.)\.\w+(?:\.gz)?$/, '') : dataset;
}

export function oneFile(name: string, settings: Settings, file: FileToLoad): DatasetToLoad {
  return { name, settings, files: [file], hasFiles: true, paths: [file.path], listsFiles: true };
}

async function describeDataset(
  selection: Selection,
  dataset: ProjectDataset,
  folder: string,
  code: CodeGenerator,
): Promise<DatasetToLoad> {
  const { globs, settings } = dataset;
  const engine = new Engine([], sha256);
  await selection.add([], () => undefined);
  // With "schema": "auto", each file has settings of its own.
  const targets = selection.targets.filter(
    ({ file, project, settings: own }) =>
      own === settings ||
      (own.schema !== undefined &&
        project.folder === folder &&
        own.dataset === settings.dataset &&
        dataset.matches(file)),
  );
  const globPaths = globs.map((glob) => relativePath(selection.cwd, resolve(folder, glob)));
  const name = tableName(settings, globs, targets[0]?.path ?? globPaths[0]);
  if (targets.length === 0) {
    const forHeader = { ...settings, encoding: undefined, preamble: undefined, footer: undefined };
    const files = [fileToLoad(globPaths[0], declaredHeader(settings), forHeader, engine)];
    return { name, settings, files, hasFiles: false, paths: globPaths, listsFiles: false };
  }
  const own = new Set(targets.map(({ file }) => file));
  const listsFiles = globs.some(
    (glob) => !code.supportsGlob(glob) || selection.expand([glob], folder).some((file) => !own.has(file)),
  );
  const files = targets.map((target) => fileToLoad(target.path, target.file, target.settings, engine));
  return {
    name,
    settings,
    files,
    hasFiles: true,
    paths: listsFiles ? files.map(({ path }) => path) : globPaths,
    listsFiles,
  };
}

async function fileSubject(selection: Selection, name: string): Promise<Subject> {
  const target = await fileTarget(selection, name);
  refuseFlawed(target);
  const { file, path, settings, project } = target;
  const globs = project.datasets.find((dataset) => dataset.settings === settings)?.globs ?? [];
  const toLoad = fileToLoad(path, file, settings);
  return { settings, describe: () => Promise.resolve(oneFile(tableName(settings, globs, path), settings, toLoad)) };
}

/** Finds the dataset that `args` names, or with `allowsFile` the file. Throws unless `args` is exactly one name. */
export async function findSubject(selection: Selection, args: string[], allowsFile: boolean): Promise<Subject> {
  const { datasets, folder } = await selection.finder.projectOf(selection.cwd);
  const names = datasets.map(({ settings }) => settings.dataset ?? '');
  const dataset = args.length === 1 ? datasets[names.indexOf(args[0])] : undefined;
  if (dataset?.failure !== undefined) throw new UserError(dataset.failure);
  if (dataset)
    return { settings: dataset.settings, describe: (code) => describeDataset(selection, dataset, folder, code) };
  const isFile =
    allowsFile && args.length === 1 && statSync(resolve(selection.cwd, args[0]), { throwIfNoEntry: false })?.isFile();
  if (isFile) return fileSubject(selection, args[0]);
  const wanted = allowsFile ? 'dataset or file' : 'dataset';
  const problem =
    args.length === 1
      ? `no ${wanted} is named ${quoted(args[0])}${didYouMean(args[0], names)}`
      : `expected the name of one ${wanted}`;
  const known = names.length > 0 ? `the config has ${listOf(names.map(quoted))}` : 'no config with datasets was found';
  throw new UserError(`${problem}; ${known}`);
}

import { UserError } from '../../common/errors';
import type { TypedTable } from '../../contract/table/open';
import type { Settings } from '../../model/settings';
import type { LoadLimits } from './limits';
import { type Survey, surveyTable } from './survey';

export interface FileToLoad {
  /** The path that the code uses. */
  path: string;
  /** Opens the file in its final dialect. The table is valid only until `use` returns. */
  read<Result>(use: (table: TypedTable, isGzip: boolean) => Result, settings?: Partial<Settings>): Promise<Result>;
}

/** A dataset, or one file, to generate loading code for. */
export interface DatasetToLoad {
  /** The name of the table to load it into. */
  name: string;
  settings: Settings;
  /** If the dataset has no file yet, this is one made-up file in UTF-8, with nothing but the declared header. */
  files: FileToLoad[];
  hasFiles: boolean;
  /** The dataset's globs. If `listsFiles` is true, the globs cannot be used, and these are the paths of its files. */
  paths: string[];
  listsFiles: boolean;
}

/** Generates the code that loads a dataset in the reader's program. */
export interface CodeGenerator {
  /** The first language is the default. */
  languages: readonly string[];
  /** True if the program understands the syntax of this glob. */
  supportsGlob(glob: string): boolean;
  generate(dataset: DatasetToLoad, language: string): Promise<string>;
}

/** Completes the survey of a made-up header with what the config says about the real files. */
function asDeclared(survey: Survey, settings: Settings): Survey {
  const { preamble = 0, footer = 0, belowHeader = 0, encoding = 'utf-8', lineSeparator = 'lf' } = settings;
  if (typeof preamble !== 'number' || typeof footer !== 'number')
    throw new UserError(`the dataset ${settings.dataset} has no file, so the number of lines to skip is unknown`);
  const ending = lineSeparator === 'cr' ? '\r' : '\n';
  const top = { preamble: ending.repeat(preamble), header: `header${ending}`, belowHeader: ending.repeat(belowHeader) };
  const syntax = { ...survey.syntax, lineSeparator };
  return { ...survey, settings, encoding, syntax, top, footerLines: footer, isGzip: survey.path.endsWith('.gz') };
}

/** Surveys every file. Throws if the program can load no row of one. */
export async function surveyFiles({ files, hasFiles, settings }: DatasetToLoad, limits: LoadLimits): Promise<Survey[]> {
  const surveys: Survey[] = [];
  for (const toLoad of files) {
    const { path } = toLoad;
    const survey = await toLoad.read((table, isGzip) => {
      const { file } = table;
      const encoding = hasFiles ? file.encoding : { ...file.encoding, encoding: settings.encoding ?? 'utf-8' };
      const problem = file.otherFormat ? undefined : limits.fileProblem({ ...file, encoding });
      if (problem) throw new UserError(`${path}: ${problem.message}; ${problem.help}`);
      return surveyTable(table, path, isGzip);
    });
    surveys.push(hasFiles ? survey : asDeclared(survey, settings));
  }
  return surveys;
}

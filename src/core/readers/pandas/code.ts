// Writes the Python script that loads a dataset into the DataFrame `df`.
import { isTemporal } from '../../contract/values/column';
import { aboutColumns, commentLines, hasOwnDialect, skipsLines, someFile } from '../loading/comments';
import { type CodeGenerator, type DatasetToLoad, surveyFiles } from '../loading/dataset';
import {
  groupNeighbours,
  type Naming,
  planTable,
  type TableColumn,
  type TableFile,
  type TablePlan,
} from '../loading/table-plan';
import { numberSteps } from '../loading/text-steps';
import { hasAny, ValueTrait } from '../loading/traits';
import { type PandasColumn, pandasColumn } from './code-columns';
import { NUL_SUBSTITUTE, pandasSource } from './code-source';
import { PANDAS_LIMITS } from './limits';
import { bracketed, indent, pyList, pyText, PythonScript } from './python';

/** With more text columns than this, `dtype` lists only the others. */
const MAX_LISTED_TEXT = 8;

const naming: Naming = (written, field, attempt) =>
  (written === '' ? `Unnamed: ${field}` : written) + (attempt === 0 ? '' : `.${attempt}`);

/** pandas takes a path that starts with ~ or a scheme for a home folder or a URL. */
const pyPath = (path: string): string => pyText(/^(?:~|\w{2,}:|[^/]*::)/.test(path) ? `./${path}` : path);

function dtypeOption(columns: PandasColumn[], script: PythonScript): string {
  const typed = columns.filter(({ dtype }) => dtype !== 'str');
  if (typed.length === 0) return 'dtype=str';
  const listsAll = columns.length - typed.length <= MAX_LISTED_TEXT;
  const entries = (listsAll ? columns : typed).map(({ name, dtype }) => `${pyText(name)}: ${dtype}`);
  return listsAll
    ? bracketed('dtype={', entries, '}')
    : bracketed(`dtype=${script.use('collections', 'defaultdict')}(lambda: str, {`, entries, '})');
}

function naOption(columns: PandasColumn[]): string {
  const lists = columns.map(({ naValues }) => pyList(naValues));
  if (lists.every((list) => list === lists[0])) return `na_values=${lists[0]}`;
  return bracketed(
    'na_values={',
    columns.map(({ name }, at) => `${pyText(name)}: ${lists[at]}`),
    '}',
  );
}

/** How one file is read. `call` takes the expression for the file's path. */
interface FileReading {
  path: string;
  preparation: string[];
  call(start: string, path: string): string;
}

function readingOf(
  { survey, columns }: TableFile,
  planned: Map<TableColumn, PandasColumn>,
  script: PythonScript,
): FileReading {
  const { preparation, options, hasHeader } = pandasSource(survey, script);
  const own = columns.flatMap((column) => planned.get(column) ?? []);
  const usesHeader = hasHeader && own.every(({ name }, field) => name === survey.names?.[field]);
  const names = usesHeader
    ? []
    : [
        `header=${hasHeader ? 0 : 'None'}`,
        bracketed(
          'names=[',
          own.map(({ name }) => pyText(name)),
          ']',
        ),
      ];
  const rest = [
    ...options,
    ...names,
    'index_col=False',
    dtypeOption(own, script),
    'keep_default_na=False',
    naOption(own),
  ];
  const input = preparation.length > 0 ? `${script.use('io')}.StringIO(text)` : undefined;
  return {
    path: survey.path,
    preparation,
    call: (start, path) => bracketed(`${start}pd.read_csv(`, [input ?? path, ...rest], ')'),
  };
}

/** Returns the dataset's glob, if Python finds the same files with it. Python skips names that start with a dot. */
function globOf({ paths, listsFiles, files }: DatasetToLoad): string | undefined {
  const [glob] = paths;
  const isFound = ({ path }: { path: string }): boolean =>
    path.split('/').length === glob.split('/').length && !/(?:^|\/)\.(?!\.\/)/.test(path) && path === path.normalize();
  return !listsFiles && paths.length === 1 && /[*?]/.test(glob) && files.every(isFound) ? glob : undefined;
}

function readStatements(dataset: DatasetToLoad, readings: FileReading[], script: PythonScript): string[] {
  const groups = groupNeighbours(readings, (reading) => JSON.stringify([reading.preparation, reading.call('', '')]));
  const glob = groups.length === 1 ? globOf(dataset) : undefined;
  const [first] = readings;
  if (readings.length === 1 && glob === undefined) {
    const path = pyPath(first.path);
    return [
      ...(first.preparation.length > 0 ? [`path = ${path}`] : []),
      ...first.preparation,
      first.call('df = ', path),
    ];
  }
  const loops = groups.flatMap((group) => [
    glob === undefined
      ? bracketed(
          'for path in [',
          group.map(({ path }) => pyPath(path)),
          ']:',
        )
      : `for path in sorted(${script.use('glob')}.glob(${pyPath(glob)})):`,
    ...indent([...group[0].preparation, ...group[0].call('part = ', 'path').split('\n'), 'parts.append(part)']),
  ]);
  return ['parts = []', ...loops, 'df = pd.concat(parts, ignore_index=True)'];
}

/** Adds the declared columns that no file has. */
function missingColumns(plan: TablePlan, planned: Map<TableColumn, PandasColumn>): string[] {
  const present = new Set(plan.files.flatMap(({ columns }) => columns));
  return [...planned]
    .filter(([column]) => !present.has(column))
    .map(
      ([, { name, dtype }]) =>
        `df[${pyText(name)}] = pd.Series(index=df.index, dtype=${dtype === 'str' ? 'object' : dtype})`,
    );
}

function commentsFor(plan: TablePlan): string[] {
  const isOwnNumber = ({ spec }: TableColumn): boolean =>
    spec.readNumber !== undefined && numberSteps(spec, false).length > 0;
  const mistakes = [
    someFile(plan, ({ encoding }) => encoding !== 'utf-8') && 'fail on the encoding, or misread it',
    someFile(plan, hasOwnDialect) && 'split the fields wrongly',
    someFile(plan, skipsLines) && 'load the lines around the table as its header or as rows',
    someFile(plan, ({ names }) => !names) && 'take the first row for the header',
    'take the texts NA, None, null and nan for missing values, whatever "nullValues" says',
    aboutColumns(
      plan,
      ({ spec }) => spec.type === 'string',
      (names) => `guess a type for ${names}, so that a code such as 02134 would become a number`,
    ),
    aboutColumns(
      plan,
      ({ spec }) => spec.type === 'integer',
      (names) => `turn ${names} into floats if a value is missing, and round large values`,
    ),
    aboutColumns(plan, isOwnNumber, (names) => `read ${names} as text, or as other numbers`),
    aboutColumns(
      plan,
      ({ spec }) => isTemporal(spec.type) || spec.type === 'boolean' || spec.form.isList,
      (names) => `not give ${names} the declared type`,
    ),
  ];
  const remarks = [
    aboutColumns(
      plan,
      ({ traits }) => hasAny(traits, ValueTrait.beyond64Bits),
      (names) => `Values of ${names} do not fit in 64 bits, so they are Python objects.`,
    ),
    aboutColumns(
      plan,
      ({ spec, traits }) => spec.type === 'timestamp' && hasAny(traits, ValueTrait.withOffset),
      (names) => `Times in ${names} are converted to UTC.`,
    ),
  ];
  return commentLines(plan, 'A plain pd.read_csv(path)', mistakes, remarks);
}

export const PANDAS_CODE: CodeGenerator = {
  languages: ['python'],
  // Python's glob has *, ? and [], but treats [] differently.
  supportsGlob: (glob) => !/\*\*|^!|[(|{[\\]/.test(glob),
  async generate(dataset) {
    const plan = planTable(await surveyFiles(dataset, PANDAS_LIMITS), naming);
    const script = new PythonScript();
    const planned = new Map(plan.columns.map((column) => [column, pandasColumn(column, script)]));
    const readings = plan.files.map((file) => readingOf(file, planned, script));
    const restoreNul = `df = df.apply(lambda column: column.str.replace(${NUL_SUBSTITUTE}, "\\0") if column.dtype.kind == "O" else column)`;
    return script.render(commentsFor(plan), [
      ...readStatements(dataset, readings, script),
      ...(someFile(plan, ({ hasNul }) => hasNul) ? [restoreNul] : []),
      ...missingColumns(plan, planned),
      ...[...planned.values()].flatMap(({ statements }) => statements),
    ]);
  },
};

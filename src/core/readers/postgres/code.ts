// Writes the psql script that makes a table and loads a dataset into it, in one transaction.
import { UserError } from '../../common/errors';
import { quoted } from '../../common/wording';
import { isTemporal } from '../../contract/values/column';
import { aboutColumns, commentLines, hasOwnDialect, skipsLines, someFile } from '../loading/comments';
import { type CodeGenerator, surveyFiles } from '../loading/dataset';
import { type Naming, planTable, type TableColumn, type TablePlan } from '../loading/table-plan';
import { hasAny, ValueTrait } from '../loading/traits';
import { conversionOf, sqlType } from './code-columns';
import { copyStatements, listed } from './code-copy';
import { tableKeys } from './code-keys';
import { MAX_COLUMNS, POSTGRES_LIMITS } from './limits';
import { sqlName } from './sql';

const MAX_NAME_BYTES = 63;
const SYSTEM_COLUMNS = ['tableoid', 'xmin', 'xmax', 'cmin', 'cmax', 'ctid'];

/** PostgreSQL cuts a long name, which can make two names equal. */
const naming: Naming = (written, field, attempt) => {
  const suffix = attempt > 0 ? `_${attempt + 1}` : SYSTEM_COLUMNS.includes(written) ? '_' : '';
  const characters = [...(written.replaceAll('\0', ' ') || `column_${field + 1}`)].slice(0, MAX_NAME_BYTES);
  while (Buffer.byteLength(characters.join('') + suffix) > MAX_NAME_BYTES) characters.pop();
  return characters.join('') + suffix;
};

function commentsFor(plan: TablePlan, keyRemarks: string[]): string[] {
  const isConverted = (column: TableColumn): boolean => !conversionOf(column, 'text', []).isCast;
  const mistakes = [
    someFile(plan, ({ encoding }) => encoding !== 'utf-8') && 'fail on the encoding, or misread it',
    someFile(plan, hasOwnDialect) && 'split the fields wrongly',
    someFile(plan, skipsLines) && 'fail on the lines around the table, or load them as rows',
    someFile(plan, ({ names }) => !names) && 'skip the first row',
    aboutColumns(
      plan,
      ({ spec }) => [...spec.nullValues].join() !== '' || spec.nullValues.size !== 1,
      (names) => `not know what is missing in ${names}`,
    ),
    aboutColumns(
      plan,
      ({ spec }) => spec.nullValues.has(''),
      () => 'take "" for an empty text, and not for NULL',
    ),
    aboutColumns(
      plan,
      (column) => isTemporal(column.spec.type) && isConverted(column),
      (names) => `fail on ${names}, or read other dates than were meant`,
    ),
    aboutColumns(
      plan,
      (column) => !isTemporal(column.spec.type) && isConverted(column),
      (names) => `fail on ${names}, or load other values than were meant`,
    ),
  ];
  const remarks = [
    aboutColumns(
      plan,
      ({ spec, traits }) => spec.type === 'integer' && hasAny(traits, ValueTrait.beyond64Bits),
      (names) => `Values of ${names} do not fit in bigint.`,
    ),
    ...keyRemarks,
  ];
  return commentLines(plan, 'A plain \\copy with CSV HEADER', mistakes, remarks);
}

export const POSTGRES_CODE: CodeGenerator = {
  languages: ['psql'],
  supportsGlob: () => false,
  async generate(dataset) {
    const { name, hasFiles, files } = dataset;
    if (!hasFiles && /[*?[{(]/.test(files[0].path))
      throw new UserError(`the dataset ${name} has no file, and \\copy cannot take a glob`);
    if (name.startsWith('pg_'))
      throw new UserError(
        `PostgreSQL could take ${quoted(name)} for one of its own tables; choose another name with --table`,
      );
    const plan = planTable(await surveyFiles(dataset, POSTGRES_LIMITS), naming);
    if (plan.columns.length > MAX_COLUMNS)
      throw new UserError(
        `the files have ${plan.columns.length} columns in all, and a table in PostgreSQL can have ${MAX_COLUMNS}`,
      );
    const keys = tableKeys(plan);
    const columns = plan.columns.map(
      (column) => `${sqlName(column.name)} ${sqlType(column)}${keys.isRequired(column) ? ' NOT NULL' : ''}`,
    );
    const statements = [
      `CREATE TABLE ${sqlName(name)} (\n${listed([...columns, ...keys.constraints])}\n);`,
      ...copyStatements(plan.files, name, plan.columns),
    ];
    const hasTimes = plan.columns.some(({ spec }) => spec.type === 'time' || spec.type === 'timestamp');
    const comments = commentsFor(plan, keys.remarks).map((comment) => `-- ${comment}`);
    const lines = [
      ...([...comments, ...statements].some((text) => /[^\0-\x7f]/.test(text)) ? ['\\encoding UTF8'] : []),
      ...comments,
      '\\set ON_ERROR_STOP on',
      'BEGIN;',
      ...(hasTimes ? ["SET LOCAL TIME ZONE 'UTC';"] : []),
      ...statements,
      'COMMIT;',
    ];
    return `${lines.join('\n')}\n`;
  },
};

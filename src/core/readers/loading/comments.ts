// Helps to write the comments of loading code. A comment is one line, and holds users' text only in escaped form.
import { escapeForLog } from '../../common/escape';
import { listOf, quoted } from '../../common/wording';
import type { Survey } from './survey';
import type { TableColumn, TablePlan } from './table-plan';

const MAX_NAMES = 4;

/** Returns a comment about the columns that pass a test. The result is empty if there are none. */
export function aboutColumns(
  { columns }: TablePlan,
  test: (column: TableColumn) => unknown,
  comment: (names: string) => string,
): string {
  const names = columns.filter(test).map(({ name }) => quoted(name));
  return names.length === 0 ? '' : comment(listOf(names, 'and', MAX_NAMES));
}

export function someFile({ files }: TablePlan, test: (survey: Survey) => unknown): boolean {
  return files.some(({ survey }) => test(survey));
}

export const skipsLines = ({ top, footerLines, syntax }: Survey): boolean =>
  top.preamble !== '' || top.belowHeader !== '' || footerLines > 0 || syntax.comment !== undefined;

const skipsUndeclared = ({ top, footerLines, settings }: Survey): boolean =>
  (top.preamble.trim() !== '' && !settings.preamble && settings.comment === undefined) ||
  (footerLines > 0 && !settings.footer);

export const hasOwnDialect = ({ syntax: { delimiter, quote, escape, trim } }: Survey): boolean =>
  delimiter !== ',' || quote !== '"' || escape === '\\' || trim;

/** A comment, or a falsy value if it does not apply. */
type Remark = string | false | undefined;

/** Returns the comments: what the usual call would get wrong, and then the other remarks. */
export function commentLines(plan: TablePlan, usualCall: string, mistakes: Remark[], remarks: Remark[]): string[] {
  const renamed = plan.columns.filter(({ name, written }) => name !== written);
  const renames = renamed.map(({ name, written }) => `${quoted(written)} as ${quoted(name)}`);
  const wrong = mistakes.flatMap((mistake) => (mistake ? `- ${mistake}` : []));
  const lines = [
    ...(wrong.length > 0 ? [`${usualCall} would:`, ...wrong] : []),
    ...remarks,
    someFile(plan, skipsUndeclared) &&
      'This skips lines above or below the table that the config does not declare. Check that they are not data.',
    renames.length > 0 && `Some names cannot be used as they are. This loads ${listOf(renames, 'and', MAX_NAMES)}.`,
    someFile(plan, ({ names, settings }) => !names && settings.header !== false) &&
      'The first line seems to be data, so it is loaded as a row. Set "header" to say what it is.',
    'csvlint chose these options and types from the config and the files. Print this code again when either changes.',
  ];
  return lines.flatMap((line) => (line ? escapeForLog(line) : []));
}

// The texts that summarize the result of a check or a fix.
import { plural } from '../../core/common/wording';
import type { FileReport } from '../../core/model/report';
import { countsText } from '../../core/report/phrases';
import type { CheckedTable } from '../common/messages';
import { sentence } from './dom';

export type CheckState = 'waiting' | 'clean' | 'warning' | 'error';

export function stateOf(checked: CheckedTable | undefined): CheckState {
  if (!checked) return 'waiting';
  const { errors = 1, warnings = 0 } = checked.report ?? {};
  return errors > 0 || checked.failure !== undefined ? 'error' : warnings > 0 ? 'warning' : 'clean';
}

export function badgeOf(checked: CheckedTable | undefined): string {
  if (!checked?.report || checked.failure !== undefined) return checked ? '!' : '…';
  const count = checked.report.errors + checked.report.warnings;
  return count === 0 ? '✓' : count.toLocaleString('en-US');
}

export function headlineOf(checked: CheckedTable | undefined): string {
  if (!checked?.report) return checked ? 'This file could not be checked' : 'Checking…';
  if (checked.isOtherFormat) return 'This is not a CSV file';
  if (checked.failure !== undefined) return 'This file was only partly checked';
  return `${countsText(checked.report) || 'No problems found'} in ${plural(checked.report.rows, 'row')}`;
}

export function fixSummaryOf({ report, isOtherFormat, failure }: CheckedTable): string {
  if (!report) return sentence(failure ?? '');
  if (isOtherFormat) return '';
  const { errors, warnings, fixable, unsafeFixable } = report;
  const byHand = errors + warnings - fixable - unsafeFixable;
  return [
    failure !== undefined && sentence(failure),
    fixable > 0 && `${plural(fixable, 'problem')} can be fixed safely.`,
    unsafeFixable > 0 &&
      `${plural(unsafeFixable, 'problem has', 'problems have')} a suggested fix that you should check.`,
    byHand > 0 && `${plural(byHand, 'problem')} must be fixed by hand.`,
  ]
    .filter(Boolean)
    .join(' ');
}

const DELIMITER_NAMES: Record<string, string | undefined> = {
  ',': 'commas',
  ';': 'semicolons',
  '\t': 'tabs',
  ' ': 'spaces',
};

/** Returns the sentences below the table: how the file was read, and the notes of its report. */
export function detailsOf({ report, isOtherFormat }: CheckedTable): string[] {
  if (!report) return [];
  const { encoding, delimiter } = report.dialect;
  const dialect = `read as ${encoding} text, with ${DELIMITER_NAMES[delimiter] ?? `"${delimiter}"`} between the values`;
  return [...(isOtherFormat ? [] : [dialect]), ...(report.notes ?? [])];
}

export function totalOf(results: (CheckedTable | undefined)[]): string {
  const states = results.map(stateOf);
  const [waiting, clean] = ['waiting', 'clean'].map((wanted) => states.filter((state) => state === wanted).length);
  const faulty = results.length - waiting - clean;
  if (results.length < 2) return '';
  return `${plural(results.length, 'file')}: ${faulty || 'none'} with problems${waiting > 0 ? `, ${waiting} still to check` : ''}.`;
}

/** Describes the result of a fix. `left` is the report of the fixed copy, and `name` is its file name. */
export function fixOutcome(left: FileReport, name: string | undefined): string {
  const notes = (left.notes ?? []).map(sentence);
  if (name === undefined) return ['Nothing could be fixed without risk to the data.', ...notes].join(' ');
  const rest = countsText(left) ? `It still has ${countsText(left)}.` : 'It has no problems left.';
  const saved = `Saved ${name} with ${plural(left.fixed ?? 0, 'fix', 'fixes')}.`;
  return [saved, rest, 'Your original file is unchanged.', ...notes].join(' ');
}

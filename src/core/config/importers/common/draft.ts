// Helpers that all importers use to turn a table into settings.
import { UserError } from '../../../common/errors';
import { escapeRegExp } from '../../../common/regexp';
import { quoted } from '../../../common/wording';
import { resolveSettings } from '../../settings/resolve';
import { compilePattern, PatternError } from '../../../patterns/dates/pattern';
import type { ColumnSettings, TableOptions } from '../../../model/settings';
import { regExpProblem } from '../../../contract/constraints/pattern';
import { type ColumnSpec, compileColumn } from '../../../contract/values/column';
import type { DescribedTable } from './described';
import type { JsonNode } from './node';
import { RemoteDocument } from './paths';

/** A table that is being translated. */
export class TableDraft implements DescribedTable {
  files: string[] = [];
  unread: DescribedTable['unread'];
  failure: string | undefined;
  isInvalid = false;
  /** Other validators accept both CRLF and LF, so a different line separator is only a warning. */
  readonly options: TableOptions = { rules: { 'line-separator': 'warn' }, preambleCountsRecords: true };
  readonly places = new Map<string, string>();

  constructor(
    readonly name: string,
    node: JsonNode,
  ) {
    this.from(node);
  }

  /** Records that the setting at the path `keys` comes from `node`, so that a later error can name that position. */
  from(node: JsonNode, ...keys: (string | number)[]): void {
    this.places.set(JSON.stringify(keys.map(String)), node.place);
  }

  set<Key extends keyof TableOptions>(key: Key, value: TableOptions[Key], node: JsonNode): void {
    if (value === undefined) return;
    this.options[key] = value;
    this.from(node, key);
  }

  add(options: TableOptions): void {
    Object.assign(this.options, options);
  }

  /** Marks the table as not checkable, because csvlint cannot read its data in the way that is described. */
  fail(node: JsonNode, problem: string): void {
    this.failure ??= `${node.place}: ${problem}`;
  }

  /** Returns the result of `step`. After a UserError or RemoteDocument, marks this table as failed instead. */
  translate<Result>(step: () => Result): Result | undefined {
    try {
      return step();
    } catch (error) {
      if (!(error instanceof RemoteDocument || error instanceof UserError)) throw error;
      this.failure ??= error.message;
      this.isInvalid ||= error instanceof UserError;
      return undefined;
    }
  }

  /** Runs `step`, which translates one primary, unique or foreign key. After a UserError, only that key is left out. */
  translateKey(step: () => void): void {
    try {
      step();
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      (this.options.flaws ??= []).push(error.message);
    }
  }

  /** True if the table's files can be read, so that foreign keys can refer to it. */
  get isReadable(): boolean {
    return this.files.length > 0 && this.failure === undefined;
  }
}

export function noticeUnreadParent(key: JsonNode, parent: TableDraft): void {
  if (parent.isInvalid) key.refuse(`is not checked, because the schema of ${quoted(parent.name)} has an error`);
  key.notice(`is not enforced, because the table ${quoted(parent.name)} is not read`);
}

/** Makes names unique by numbering the repeats: "id", "id" becomes "id", "id (2)". */
export function distinctNames(names: string[]): string[] {
  const taken = new Set<string>();
  const counts = new Map<string, number>();
  return names.map((name) => {
    let [distinct, count] = [name, counts.get(name) ?? 1];
    while (taken.has(distinct.trim())) distinct = `${name} (${++count})`;
    counts.set(name, count);
    taken.add(distinct.trim());
    return distinct;
  });
}

export const compileAlone = (column: ColumnSettings): ColumnSpec => compileColumn(column, resolveSettings([], null));

export function datePatternProblem(pattern: string): string | undefined {
  try {
    compilePattern(pattern, { locale: 'en-US' });
    return undefined;
  } catch (error) {
    if (error instanceof PatternError) return error.message;
    throw error;
  }
}

/** Returns the `digits` group of a NumberForm. The decimal `mark` is not matched after a letter, as in "Rs.95". */
export function digitsPattern(group: string | null, mark?: string): string {
  const whole = group === null ? '\\d+' : `\\d+(?:${escapeRegExp(group)}\\d+)*`;
  const point = mark === undefined ? undefined : escapeRegExp(mark);
  return `(?<digits>${point === undefined ? whole : `${whole}(?:${point}\\d*)?|(?<![\\p{L}\\p{M}])${point}\\d+`})`;
}

/** Returns why a regular expression is invalid, without the copy of its source that JavaScript adds. */
export const shortRegExpProblem = (source: string): string | undefined => regExpProblem(source)?.replace(/^.*: /, '');

/** Removes undefined values, which would otherwise overwrite other settings in a merge. */
export function withoutUndefined<Value extends object>(value: Value): Value {
  return Object.fromEntries(Object.entries(value).filter(([, member]) => member !== undefined)) as Value;
}

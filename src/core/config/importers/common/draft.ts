// What both standards do alike as they turn a table into settings.
import { causeOf, UserError } from '../../../common/errors';
import { compileRegExp, escapeRegExp } from '../../../common/regexp';
import { quoted } from '../../../common/wording';
import { resolveSettings } from '../../settings/resolve';
import { compilePattern, PatternError } from '../../../patterns/dates/pattern';
import type { ColumnSettings, TableOptions } from '../../../model/settings';
import { type ColumnSpec, compileColumn } from '../../../contract/values/column';
import type { DescribedTable } from './described';
import type { Part } from './part';
import { RemoteDocument } from './paths';

/** A table that is being translated. */
export class Draft implements DescribedTable {
  files: string[] = [];
  unread: DescribedTable['unread'];
  failure: string | undefined;
  isInvalid = false;
  /** Every reader of either standard takes CRLF and LF alike, so neither can be an error. */
  readonly options: TableOptions = { rules: { 'line-separator': 'warn' }, preambleCountsRecords: true };
  readonly places = new Map<string, string>();

  constructor(
    readonly name: string,
    part: Part,
  ) {
    this.from(part);
  }

  /** Notes where a setting comes from, for the errors that only the finished settings show. */
  from(part: Part, ...keys: (string | number)[]): void {
    this.places.set(JSON.stringify(keys.map(String)), part.place);
  }

  set<Key extends keyof TableOptions>(key: Key, value: TableOptions[Key], part: Part): void {
    if (value === undefined) return;
    this.options[key] = value;
    this.from(part, key);
  }

  add(options: TableOptions): void {
    Object.assign(this.options, options);
  }

  /** Its data cannot be read as the descriptor says. */
  fail(part: Part, problem: string): void {
    this.failure ??= `${part.place}: ${problem}`;
  }

  /** Returns undefined when the step finds a mistake, or needs a document from the web. That fails this table alone. */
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

  /** A mistake that the step finds leaves only this key out. */
  translateKey(step: () => void): void {
    try {
      step();
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      (this.options.flaws ??= []).push(error.message);
    }
  }

  /** Whether another table can look its keys up. */
  get isReadable(): boolean {
    return this.files.length > 0 && this.failure === undefined;
  }
}

export function noticeUnreadParent(key: Part, parent: Draft): void {
  if (parent.isInvalid) key.refuse(`is not checked, as the description of ${quoted(parent.name)} has a mistake`);
  key.notice(`is not enforced, as the table ${quoted(parent.name)} is not read`);
}

/** Gives each name back, with a number after those that came before. */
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

export function compiled(column: ColumnSettings): ColumnSpec {
  return compileColumn(column, resolveSettings([], null));
}

export function datePatternProblem(pattern: string): string | undefined {
  try {
    compilePattern(pattern, { locale: 'en-US' });
    return undefined;
  } catch (error) {
    if (error instanceof PatternError) return error.message;
    throw error;
  }
}

/** The `digits` of a number form, in which a group can have any size. An integer has no `mark`. The dot of "Rs.95" is none. */
export function digitsPattern(group: string | null, mark?: string): string {
  const whole = group === null ? '\\d+' : `\\d+(?:${escapeRegExp(group)}\\d+)*`;
  const point = mark === undefined ? undefined : escapeRegExp(mark);
  return `(?<digits>${point === undefined ? whole : `${whole}(?:${point}\\d*)?|(?<![\\p{L}\\p{M}])${point}\\d+`})`;
}

export function regExpProblem(source: string): string | undefined {
  try {
    compileRegExp(source);
    return undefined;
  } catch (error) {
    return causeOf(error).replace(/^.*: /, '');
  }
}

/** Leaves out the keys that are undefined, which would hide those of a layer below. */
export function withoutUndefined<Value extends object>(value: Value): Value {
  return Object.fromEntries(Object.entries(value).filter(([, member]) => member !== undefined)) as Value;
}

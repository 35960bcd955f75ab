import { listOf, nearest, plural, quoted, shorten, visible } from '../src/core/common/wording';
import {
  type ByteContext,
  type ByteRule,
  fieldsNamed,
  namesAsDeclared,
  neededColumns,
  optionsOfColumn,
} from '../src/core/engine/rule/bytes';
import { foldName, positionsOf } from '../src/core/common/column-names';
import type { Settings } from '../src/core/model/settings';
import { matcherOf } from '../src/core/patterns/regex/matcher';
import { missingPositionsIdentity, NO_HEADER_IDENTITY, schemaWidthIdentity } from './support/identities';
import { misspeltColumns } from './support/misspelt-columns';

const MAX_SHOWN_PATTERN = 200;

const quotedList = (names: readonly string[]): string => listOf(names.map(quoted));

function missingProblems(names: readonly string[], missing: string[], undeclared: string[]): string[] {
  const withHint = (name: string): string => {
    const near = nearest(name, undeclared.slice(0, 200));
    return near === undefined ? quoted(name) : `${quoted(name)} (it has ${quoted(near)})`;
  };
  return missing.length === 0 || names.length === 0 ? [] : [`lacks ${listOf(missing.map(withHint))}`];
}

function orderProblem(found: string[], list: string[]): string | undefined {
  const first = found.findIndex((name, index) => name !== list[index]);
  if (found.length !== list.length) return `has ${found.length} columns, not ${list.length}`;
  if (first < 0) return undefined;
  const differsOnlyInCase = found.every((name, index) => foldName(name) === foldName(list[index]));
  return `${differsOnlyInCase ? 'differs in letter case' : 'is out of order'}: column ${first + 1} is ${quoted(found[first])}, not ${quoted(list[first])}`;
}

/** Describes a duplicate name or a difference in letter case. Used when `headerMatch` allows any order. */
function spellingProblem(found: string[], list: string[]): string | undefined {
  const countIn = (names: string[], name: string): number => names.filter((other) => other === name).length;
  const twice = list.find((name) => countIn(found, name) > countIn(list, name));
  if (twice !== undefined) return `has ${quoted(twice)} more than once`;
  const miscased = list.find((name) => !found.includes(name) && positionsOf(found, name).length > 0);
  return (
    miscased &&
    `differs in letter case: it has ${quoted(found[positionsOf(found, miscased)[0]])}, not ${quoted(miscased)}`
  );
}

/** Takes an optional column out of the `header` list if the file lacks it, and out of the file if the list lacks it. */
function withoutOptional(names: string[], settings: Settings): { found: string[]; list?: string[] } {
  const { header } = settings;
  if (!Array.isArray(header)) return { found: names };
  const list = header.map((name) => name.trim());
  const [inFile, inList] = [new Set(names), new Set(list)];
  const isOptional = (name: string): boolean => optionsOfColumn(settings, name).optional === true;
  // A name that only differs in letter case stays on both sides, so that the difference is reported.
  const [onlyInFile, onlyInList] = [
    names.filter((name) => !inList.has(name)),
    list.filter((name) => !inFile.has(name)),
  ];
  const stays = (name: string, others: string[]): boolean => !isOptional(name) || positionsOf(others, name).length > 0;
  return {
    found: names.filter((name) => inList.has(name) || stays(name, onlyInList)),
    list: list.filter((name) => inFile.has(name) || stays(name, onlyInFile)),
  };
}

function differences({ file: { settings }, names }: ByteContext, needed: string[]): string[] {
  const { header, headerMatch = 'exact', allowsOtherColumns } = settings;
  if (!Array.isArray(header) && needed.every((name) => names.includes(name))) return [];

  const { found, list } = withoutOptional(
    namesAsDeclared(names, settings).map((name) => name.trim()),
    settings,
  );
  const known = new Set([...(list ?? []), ...needed].map(foldName));
  const undeclared = found.filter((name) => !known.has(foldName(name)));
  const wanted = new Set([...(headerMatch === 'at-most' ? [] : (list ?? [])), ...needed]);
  const [present, listed] = [new Set(found), new Set(list)];
  const unlisted = found.filter((name) => !listed.has(name));
  // With a list, a difference in letter case gets its own message below.
  const isMissing = (name: string): boolean =>
    !present.has(name) &&
    (list ? positionsOf(listed.has(name) ? unlisted : found, name) : fieldsNamed(found, name, settings)).length === 0;
  const problems = missingProblems(
    names,
    [...wanted].filter(isMissing),
    settings.rowsAreObjects ? found.filter((name) => !wanted.has(name)) : undeclared,
  );
  if (!list) return problems;
  if (allowsOtherColumns && undeclared.length === found.length) return [`has none of the columns ${quotedList(list)}`];
  if (undeclared.length > 0 && headerMatch !== 'at-least' && !allowsOtherColumns)
    problems.push(`has the extra ${undeclared.length === 1 ? 'column' : 'columns'} ${quotedList(undeclared)}`);
  const other = problems.length === 0 && (headerMatch === 'exact' ? orderProblem : spellingProblem)(found, list);
  return other ? [other] : problems;
}

/** Reports the names that do not match `headerPattern` or seem misspelt, unless one of the `problems` shows them. */
function checkNames(context: ByteContext, row: number, problems: string[]): void {
  const { file, names } = context;
  const { headerPattern } = file.settings;
  const isShown = (name: string): boolean => problems.some((problem) => problem.includes(quoted(name)));
  const breaksPattern = (name: string): boolean => headerPattern !== undefined && !matcherOf(headerPattern).test(name);
  // The subject is the name, so an old finding stays known when a column is added.
  for (const [field, name] of headerPattern === undefined ? [] : names.entries())
    if (breaksPattern(name) && !isShown(name))
      context.report(
        { row, field, subject: JSON.stringify([headerPattern, name]) },
        {
          message: `the column name ${quoted(name)} does not match ${visible(shorten(headerPattern ?? '', MAX_SHOWN_PATTERN))}`,
          help: 'rename the column, or change "headerPattern"',
        },
      );
  for (const { field, declared } of misspeltColumns(file, names))
    if (!breaksPattern(names[field]) && !isShown(names[field]))
      context.report(
        { row, field, subject: JSON.stringify(['misspelt', names[field]]), declaredLevel: 'warn' },
        {
          message: `the column ${quoted(names[field])} is not checked; did you mean the optional column ${quoted(declared)}?`,
          help: 'fix the name, or declare this column too',
        },
      );
}

export default {
  id: 'header',
  level: 'error',
  summary:
    'Declared columns that are missing from the header, and names that do not match `headerPattern`. With a `header` list, also columns that are extra or out of order.',
  finds: 'syntax',
  traits: ['header-columns'],
  docs: {
    why: 'Spark and most databases match columns by position, so the values of a column that has moved are loaded under the wrong name. csvlint still checks the columns that are present, by name.',
    howToFix:
      'Fix the header, or the `header` list and `columns` in the config. `headerMatch` can allow any order, or more or fewer columns. A column with `optional` may be absent. A name that is nearly that of an absent optional column is always a warning.',
    example: {
      settings: { header: ['id', 'name', 'day'] },
      bad: 'id,day\n1,2024-01-05\n',
      good: 'id,name,day\n1,cog,2024-01-05\n',
    },
  },
  parallel: true,
  create(context) {
    const { settings, table, wrapped, isHeaderless } = context.file;
    const needed = neededColumns(settings);
    const inChecks = settings.checks
      ? '; in a check, use double quotes for a column name and single quotes for a string'
      : '';
    const help = `fix the header, or the columns in ${settings.schema === undefined ? 'the config' : 'the schema'}${inChecks}`;
    return {
      header(row, { batch, entry }) {
        // Do not compare the names if the header could not be read reliably. Another rule reports that fault.
        if (wrapped || entry.problem === 'too-long' || entry.problem === 'too-wide' || entry.certainty === 'tie')
          return;
        if (batch.hasBadBytes && context.names.some((name) => name.includes('\ufffd'))) return;
        const problems = entry.problem === 'width' ? [] : differences(context, needed);
        const identity = JSON.stringify([
          settings.header,
          needed.filter((name) => positionsOf(context.names, name).length === 0),
        ]);
        if (problems.length > 0)
          context.report({ row, identity }, { message: `the header ${problems.join(', and ')}`, help });
        if (entry.problem !== 'width') checkNames(context, row, problems);
      },
      end() {
        if (table.names || wrapped || isHeaderless) return;
        const { width } = table;
        const declared = settings.positions?.length ?? width;
        const missing = settings.positions ? [] : needed.filter((name) => Number(name) > width);
        const report = (identity: string, message: string, advice = help): void =>
          context.report({ identity }, { message, help: advice });
        const found = `the rows have ${plural(width, 'field')}`;
        if (settings.header !== false) {
          const message = 'the file has no header, because every line is skipped';
          report(NO_HEADER_IDENTITY, message, 'check "preamble" and "comment" in the config');
        } else if (declared !== width) {
          const message = `${found}, but the schema has ${plural(declared, 'column')}`;
          report(schemaWidthIdentity(width, declared), message, 'fix the rows, or the columns in the schema');
        } else if (missing.length > 0)
          report(missingPositionsIdentity(width, missing), `${found}, so there is no column ${quotedList(missing)}`);
      },
    };
  },
} satisfies ByteRule;

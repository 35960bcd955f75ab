// Compiles the constraints of a column into exact checks, and into a plan for the fast paths.
import { once } from '../../common/memo';
import { perOwner } from '../../common/per-owner';
import type { ConstraintGroup } from '../../model/settings';
import { PatternLimitError } from '../../patterns/regex/matcher';
import { CellMemo } from '../cells/cell-memo';
import { type ColumnPlan, combineSteps, prefilterOf } from '../cells/fast-steps';
import { everyRow, type Prefilter } from '../cells/kernel-filters';
import { CONSTRAINTS } from '../constraints';
import type { Constraint, ValueCheck } from '../constraints/constraint';
import { type Column, type ColumnSpec, itemsOf, presentIn } from '../values/column';

const [INVALID, VALID] = [1, 2];

/** The constraints of one column that have the same `group` and `scope`. They are checked in one loop over the rows. */
export interface ColumnCheck extends Required<Pick<Constraint, 'group' | 'scope'>> {
  members: { key: string; check: ValueCheck }[];
}

/** Returns the constraints that the column declares, each with its option. */
export function declaredConstraints(options: object): [Constraint, option: unknown][] {
  const optionOf = ({ key }: Constraint): unknown => (options as Record<string, unknown>)[key];
  return CONSTRAINTS.filter((one) => optionOf(one) !== undefined).map((one) => [one, optionOf(one)]);
}

export const checksOf = perOwner((column: ColumnSpec): ColumnCheck[] => {
  const checks: ColumnCheck[] = [];
  // `type` is always passed, because its constraint also checks a schema's `datatype`, even if no `type` is declared.
  for (const [constraint, option] of declaredConstraints({ ...column.options, type: column.type })) {
    const { key, group, scope = 'value' } = constraint;
    const check = constraint.compile(option, column);
    if (!check) continue;
    const shared = checks.find((other) => other.group === group && other.scope === scope);
    if (shared) shared.members.push({ key, check });
    else checks.push({ group, scope, members: [{ key, check }] });
  }
  return checks;
});

export function planOf(column: Column): ColumnPlan {
  const steps = checksOf(column).map(({ members }) => members.map(({ check }) => check.fastStep).reduce(combineSteps));
  const readsRatios = column.options.unique === true || steps.some((step) => step?.kind === 'range');
  return { field: column.field, form: column.form, readsRatios, steps };
}

/** Returns the texts of a cell that a check is called with. */
export function valuesFor({ scope }: ColumnCheck, column: ColumnSpec, cell: string): string[] {
  if (scope === 'value') return itemsOf(column, cell);
  const text = scope === 'cell' ? cell : presentIn(column, cell);
  return text === undefined ? [] : [text];
}

export function firstBroken({ members }: ColumnCheck, value: string): ColumnCheck['members'][number] | undefined {
  for (const member of members) if (!member.check.accepts(value)) return member;
  return undefined;
}

/** Skips the cells that `fast` skips, and those whose bytes have passed the exact check before. */
function withMemo(column: Column, check: ColumnCheck, fast: Prefilter = everyRow): Prefilter {
  const judge = (cell: string): number => {
    try {
      return valuesFor(check, column, cell).some((value) => firstBroken(check, value)) ? INVALID : VALID;
    } catch (error) {
      // The exact check throws this again, and adds the line.
      if (error instanceof PatternLimitError) return INVALID;
      throw error;
    }
  };
  const memo = once(() => new CellMemo(column.field, judge, column.options.enum?.length));
  return (batch) => {
    const rows = fast(batch);
    return rows.length === 0 ? rows : memo().lookUp(batch, rows, VALID);
  };
}

export interface FilteredCheck {
  column: Column;
  check: ColumnCheck;
  rowsToCheck: Prefilter;
}

const filteredChecksOf = perOwner((column: Column): FilteredCheck[] => {
  const plan = planOf(column);
  return checksOf(column).map((check, index) => {
    const step = plan.steps[index];
    return { column, check, rowsToCheck: withMemo(column, check, step && prefilterOf(plan, step)) };
  });
});

/** Returns the checks by group. Files that share a `columns` array also share the checks and their cached results. */
export const checksByGroup = perOwner((columns: Column[]) => {
  const groups: Partial<Record<ConstraintGroup, FilteredCheck[]>> = {};
  for (const filtered of columns.flatMap(filteredChecksOf)) (groups[filtered.check.group] ??= []).push(filtered);
  return groups;
});

/** True if the column is part of a key, or has a constraint with the scope `value`. */
export const isConstrained = (column: Column): boolean =>
  column.isKey === true || checksOf(column).some(({ scope }) => scope === 'value');

/**
 * True if `text` meets the column's constraints of the scope `value`, so that a fix can write it. Always false for a
 * key column, because a valid key depends on other rows.
 */
export function surelyAllows(column: Column, text: string): boolean {
  const accepts = (check: ColumnCheck): boolean =>
    (column.form.isList ? valuesFor(check, column, text) : [text]).every((value) => !firstBroken(check, value));
  return !column.isKey && checksOf(column).every((check) => check.scope !== 'value' || accepts(check));
}

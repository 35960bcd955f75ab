import type { Severity } from '../model/report';
import type { LineSeparator } from '../model/settings';
import type { ByteFix } from './rule/bytes';
import type { DeferredFinding } from './deferred';

/** The findings of one rule, counted. */
export interface Totals {
  errors: number;
  warnings: number;
  fixable: number;
  unsafeFixable: number;
}

/** Whether a finding has a fix, and whether the fix is safe. A grouped finding gets the lowest value of its rows. */
export const Fixability = { none: 0, unsafe: 1, safe: 2 } as const;

export function fixabilityOf(fix: ByteFix | undefined): number {
  return !fix ? Fixability.none : fix.safe ? Fixability.safe : Fixability.unsafe;
}

/** The counts of a grouped finding (see `reportOnce`). */
export interface GroupedFinding {
  count: number;
  fixability: number;
}

/**
 * Counts that show whether the dialect is right: rows by line ending, broken records by cause, and batches with invalid
 * bytes or NUL.
 */
export type Evidence = Record<
  LineSeparator | 'misread' | 'ragged' | 'otherTable' | 'otherEscape' | 'stray' | 'headerWidth' | 'badBytes' | 'nul',
  number
>;

/** All the counts from reading a file or a segment. It is plain data, so threads can send it. */
export interface Tally {
  totals: Map<string, Totals>;
  groups: Map<string, GroupedFinding>;
  evidence: Evidence;
  deferred: DeferredFinding[];
}

export function emptyTally(): Tally {
  const evidence = {
    lf: 0,
    crlf: 0,
    cr: 0,
    misread: 0,
    ragged: 0,
    otherTable: 0,
    otherEscape: 0,
    stray: 0,
    headerWidth: 0,
    badBytes: 0,
    nul: 0,
  };
  return { totals: new Map(), groups: new Map(), evidence, deferred: [] };
}

function totalsOf(tally: Tally, rule: string): Totals {
  let totals = tally.totals.get(rule);
  if (!totals) tally.totals.set(rule, (totals = { errors: 0, warnings: 0, fixable: 0, unsafeFixable: 0 }));
  return totals;
}

export function countFinding(tally: Tally, rule: string, severity: Severity, fixability: number): void {
  const totals = totalsOf(tally, rule);
  if (severity === 'error') totals.errors++;
  else totals.warnings++;
  if (fixability === Fixability.safe) totals.fixable++;
  else if (fixability === Fixability.unsafe) totals.unsafeFixable++;
}

export function addToGroup(tally: Tally, key: string, count: number, fixability: number): void {
  const group = tally.groups.get(key);
  if (!group) tally.groups.set(key, { count, fixability });
  else {
    group.count += count;
    group.fixability = Math.min(group.fixability, fixability);
  }
}

export function mergeTally(into: Tally, part: Tally): void {
  for (const [rule, totals] of part.totals) {
    const sums = totalsOf(into, rule);
    for (const key of ['errors', 'warnings', 'fixable', 'unsafeFixable'] as const) sums[key] += totals[key];
  }
  for (const [key, { count, fixability }] of part.groups) addToGroup(into, key, count, fixability);
  for (const key of Object.keys(part.evidence) as (keyof Evidence)[]) into.evidence[key] += part.evidence[key];
}

export function sumTotals(tally: Tally, key: keyof Totals): number {
  let sum = 0;
  for (const totals of tally.totals.values()) sum += totals[key];
  return sum;
}

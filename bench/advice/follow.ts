// Follows each piece of advice that names a setting, and checks that it works.
import { memorySource } from '../../src/core/common/source';
import { resolveSettings } from '../../src/core/config/settings/resolve';
import { checkSource } from '../../src/core/engine/check';
import type { FileReport, Finding } from '../../src/core/model/report';
import type { ColumnOptions, DatasetOptions } from '../../src/core/model/settings';
import { engineOf } from '../support/engine';

export interface Input {
  name: string;
  bytes: Buffer;
  /** Null stands for no config. */
  settings: DatasetOptions | null;
}

export interface Attempt {
  finding: Finding;
  change: Record<string, unknown>;
  /** Says why the advice does not work. */
  failure: string | undefined;
}

const JSON_VALUE = String.raw`"(?:[^"\\]|\\.)*"|-?\d+|true|false|null`;
const SETTING = String.raw`"(\w+)": (${JSON_VALUE}|\[(?:${JSON_VALUE}|,)*\]|\{"pattern":(?:${JSON_VALUE})\})`;
const COLUMN_KEYS = new Set([
  'type',
  'format',
  'affixes',
  'negatives',
  'nonFinite',
  'decimalSeparator',
  'groupSeparator',
]);
/** `convertFrom` changes what --fix may do. It is not meant to remove a finding. */
const FIX_KEYS = new Set(['convertFrom']);

/** Returns the changes that a help text offers. Settings that are joined by "and" make one change. */
function changesIn({ help = '' }: Finding): Record<string, unknown>[] {
  const changes = [...help.matchAll(new RegExp(`${SETTING}(?: and ${SETTING})*`, 'g'))].map(([text]) =>
    Object.fromEntries(
      [...text.matchAll(new RegExp(SETTING, 'g'))].map(([, key, value]) => [key, JSON.parse(value) as unknown]),
    ),
  );
  if (help.includes('declare the column as "string"')) changes.push({ type: 'string' });
  return changes.filter((change) => !Object.keys(change).some((key) => FIX_KEYS.has(key)));
}

function changed(settings: DatasetOptions, change: Record<string, unknown>, finding: Finding): DatasetOptions {
  const name = finding.columnName?.trim() ?? String(finding.field);
  const key = Object.keys(settings.columns ?? {}).find((own) => own.toLowerCase() === name.toLowerCase()) ?? name;
  const declared = settings.columns?.[key];
  const column: ColumnOptions = typeof declared === 'string' ? { type: declared } : { ...declared };
  const isForColumn = Object.keys(change).some(
    (own) => COLUMN_KEYS.has(own) || (own === 'nullValues' && column.nullValues),
  );
  if (!isForColumn) return { ...settings, ...change };
  const impliedType =
    typeof change.format === 'undefined' ? undefined : /H|h/.test(JSON.stringify(change.format)) ? 'timestamp' : 'date';
  return { ...settings, columns: { ...settings.columns, [key]: { type: impliedType, ...column, ...change } } };
}

async function lint({ bytes, settings }: Input, options: DatasetOptions): Promise<FileReport> {
  const task = { path: 'data.csv', settings: resolveSettings([options], settings && 'data'), listed: 10_000 };
  return (await checkSource(memorySource(bytes), task, engineOf())).report;
}

async function failureOf(
  input: Input,
  before: FileReport,
  finding: Finding,
  options: DatasetOptions,
): Promise<string | undefined> {
  const after = await lint(input, options);
  const isSame = ({ rule, line, field, message }: Finding): boolean =>
    rule === finding.rule &&
    line === finding.line &&
    field === finding.field &&
    (field !== undefined || message === finding.message);
  if (after.findings.some(isSame)) return 'the finding stays';
  return after.errors > before.errors ? `${before.errors} errors become ${after.errors}` : undefined;
}

export async function followAdvice(input: Input): Promise<Attempt[]> {
  const settings = input.settings ?? {};
  const before = await lint(input, settings);
  const attempts = new Map<string, Attempt>();
  for (const finding of before.findings) {
    for (const change of changesIn(finding)) {
      const key = JSON.stringify([finding.rule, finding.field, change]);
      if (attempts.has(key)) continue;
      const failure = await failureOf(input, before, finding, changed(settings, change, finding)).catch(
        (error: unknown) => `the config is refused: ${String(error)}`,
      );
      attempts.set(key, { finding, change, failure });
    }
  }
  return [...attempts.values()];
}

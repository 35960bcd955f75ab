import iconv from 'iconv-lite';
import { BUILT_IN_RULES } from '../../rules';
import { lintSource } from '../../src';
import { memorySource, readRange } from '../../src/core/common/source';
import { resolveSettings } from '../../src/core/config/resolve';
import { checkSource, type Task } from '../../src/core/engine/check';
import { fixSource } from '../../src/core/fix/fix-source';
import type { FileReport } from '../../src/core/model/report';
import type { DatasetOptions } from '../../src/core/model/settings';
import { parse } from '../../src/core/parse/parser';
import { valueOf } from '../../src/core/parse/strict/field';

export type Content = string | Buffer;

export const bytesOf = (content: Content) => (typeof content === 'string' ? Buffer.from(content) : content);
export const savedAs = (text: string, encoding: string) => iconv.encode(text, encoding);

export function taskOf(settings: DatasetOptions | null = {}, more: Partial<Task> = {}): Task {
  return {
    path: 'data.csv',
    settings: resolveSettings([settings ?? {}], settings && 'data'),
    listed: Infinity,
    ...more,
  };
}

/** Through the public API. Null settings: no dataset covers the file. */
export async function lintText(content: Content, settings: DatasetOptions | null = {}) {
  const config = settings && { datasets: [{ name: 'data', files: 'data.csv', ...settings }] };
  const report = await lintSource(bytesOf(content), { path: 'data.csv', config: config ?? false });
  if (report.failures) throw new Error(report.failures[0].message);
  return report.files[0];
}

export const check = (content: Content, task: Task) =>
  checkSource(memorySource(bytesOf(content)), task, BUILT_IN_RULES);

export const places = ({ findings }: FileReport) => findings.map(({ rule, line }) => `${rule} ${line}`);

export async function fixText(content: Content, settings: DatasetOptions | null = {}, unsafe = false) {
  const {
    content: fixed,
    before,
    after,
  } = await fixSource(memorySource(bytesOf(content)), taskOf(settings), BUILT_IN_RULES, { unsafe });
  return {
    bytes: fixed ? readRange(fixed, 0, fixed.size) : bytesOf(content),
    before: before.report,
    after: after.report,
  };
}

/** The header and rows as csvlint reads them. */
export async function recordsOf(content: Content, settings: DatasetOptions | null = {}) {
  const records: string[][] = [];
  parse(memorySource(bytesOf(content)), (await check(content, taskOf(settings))).file.table, (batch) => {
    for (let row = 0; row < batch.count; row++) {
      const entry = batch.entries[row];
      if (!entry) records.push(Array.from({ length: batch.width }, (_, field) => batch.value(row, field)!));
      else if (entry.role !== 'other') records.push(entry.fields.map((field) => valueOf(batch.text, field)));
    }
  });
  return records;
}

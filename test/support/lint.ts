import { engineOf, fixCopy, historyOf } from '../../bench/support/engine';
import { lintSource } from '../../src';
import { memorySource, readRange } from '../../src/core/common/source';
import { resolveSettings } from '../../src/core/config/settings/resolve';
import { encode } from '../../src/core/read/decode/encodings';
import { checkSource, type Task } from '../../src/core/engine/check';
import type { FileReport } from '../../src/core/model/report';
import type { DatasetOptions } from '../../src/core/model/settings';

export type Content = string | Buffer;

export const bytesOf = (content: Content) => (typeof content === 'string' ? Buffer.from(content) : content);
export const savedAs = (text: string, encoding: string) => encode(text, encoding);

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

export const check = (content: Content, task: Task, engine = engineOf()) =>
  checkSource(memorySource(bytesOf(content)), task, engine);

async function taskAgainst(earlier: Content | undefined, settings: DatasetOptions | null) {
  const task = taskOf(settings);
  return earlier === undefined ? task : { ...task, history: await historyOf(bytesOf(earlier), task.settings) };
}

/** Like `lintText`, but with an earlier version it lints as --against does. */
export async function lintAgainst(
  earlier: Content | undefined,
  content: Content,
  settings: DatasetOptions | null = {},
) {
  if (earlier === undefined) return lintText(content, settings);
  return (await check(content, await taskAgainst(earlier, settings))).report;
}

export async function compare(earlier: Content, content: Content, settings: DatasetOptions | null = {}) {
  const { history } = await taskAgainst(earlier, settings);
  return history!.compareWith((await check(content, taskOf(settings), engineOf([]))).table);
}

export const places = ({ findings }: FileReport) => findings.map(({ rule, line }) => `${rule} ${line}`);

export async function fixText(
  content: Content,
  settings: DatasetOptions | null = {},
  unsafe = false,
  earlier?: Content,
) {
  const task = await taskAgainst(earlier, settings);
  const { content: fixed, before, after } = await fixCopy(memorySource(bytesOf(content)), task, unsafe);
  return {
    bytes: fixed ? readRange(fixed, 0, fixed.size) : bytesOf(content),
    before: before.report,
    after: after.report,
  };
}

/** The header and rows as csvlint reads them. */
export async function recordsOf(content: Content, settings: DatasetOptions | null = {}) {
  const records: string[][] = [];
  for (const batch of (await check(content, taskOf(settings))).table.batches())
    for (let row = 0; row < batch.count; row++) if (batch.roleOf(row) !== 'other') records.push(batch.cells(row));
  return records;
}

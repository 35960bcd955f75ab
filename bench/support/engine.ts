// Runs the core on bytes in memory, for benchmarks and tests.
import { BUILT_IN_RULES } from '../../rules';
import { memorySource, readRange, type Source } from '../../src/core/common/source';
import { History } from '../../src/core/diff/history';
import { checkSource, settleTable, type Task } from '../../src/core/engine/check';
import { Engine } from '../../src/core/engine/engine';
import { type FixResult, fixSource } from '../../src/core/fix/fix-source';
import type { Settings } from '../../src/core/model/settings';
import { judgeRows } from '../../src/core/rows/judge';
import { type Side, splitTable } from '../../src/core/rows/split';
import type { ByteRule } from '../../src/core/engine/rule/bytes';
import { TemporarySpool } from '../../src/node/source/spool';
import { sha256 } from '../../src/node/system/sha256';

export function engineOf(rules: readonly ByteRule[] = BUILT_IN_RULES): Engine {
  return new Engine(rules, sha256);
}

export async function historyOf(earlier: Buffer, settings: Settings): Promise<History> {
  const table = await settleTable(memorySource(earlier), settings, engineOf());
  return new History([table], { createSpool: () => new TemporarySpool() });
}

export function fixCopy(source: Source, task: Task, unsafe: boolean, engine = engineOf()): Promise<FixResult> {
  return fixSource(source, task, engine, { unsafe, createSpool: () => new TemporarySpool() });
}

export async function splitCopy(source: Source, task: Task, engine = engineOf()): Promise<Record<Side, Buffer>> {
  const examined = await checkSource(source, task, engine);
  const spools = { good: new TemporarySpool(), bad: new TemporarySpool() };
  splitTable(examined.table, judgeRows(examined, task.path, engine), spools);
  const [good, bad] = [spools.good.finish(), spools.bad.finish()].map((part) => {
    const bytes = readRange(part, 0, part.size);
    part.close();
    return bytes;
  });
  return { good, bad };
}

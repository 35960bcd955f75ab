// Runs the core on bytes in memory, for benchmarks and tests.
import { BUILT_IN_RULES } from '../../rules';
import type { Source } from '../../src/core/common/source';
import type { Task } from '../../src/core/engine/check';
import { Engine } from '../../src/core/engine/engine';
import { type FixResult, fixSource } from '../../src/core/fix/fix-source';
import type { ByteRule } from '../../src/core/rule/bytes';
import { TemporarySpool } from '../../src/node/source/spool';
import { sha256 } from '../../src/node/system/sha256';

export function engineOf(rules: readonly ByteRule[] = BUILT_IN_RULES): Engine {
  return new Engine(rules, sha256);
}

export function fixCopy(source: Source, task: Task, unsafe: boolean, engine = engineOf()): Promise<FixResult> {
  return fixSource(source, task, engine, { unsafe, createSpool: () => new TemporarySpool() });
}

// A finding for a row of an earlier batch is "deferred": it is stored by line, and reported in one more pass. That way
// it gets an excerpt, a fingerprint and a fix like any other, and baselines and `split` need no special case.
import { quoted } from '../common/wording';
import type { Batch } from '../read/parse/scan/batch';
import type { ByteRule } from './rule/bytes';
import { refuseAsync, ruleFailure } from './rule/calls';
import type { Description, Fix, Place, RunContext } from './rule/rule';

/** A deferred finding, as plain data that threads can send. Without `line`, it is about the whole file. */
export interface DeferredFinding extends Description {
  rule: string;
  line?: number;
  field?: number;
  fix?: Fix;
  identity?: string;
  aliases?: string[];
  declaredLevel?: Place['declaredLevel'];
}

/** The state of each rule that has one, by rule id. */
export type States = Map<string, unknown>;

/** Returns each deferred finding when the pass reaches its row. */
export class DeferredQueue {
  private readonly waiting: DeferredFinding[];

  constructor(findings: readonly DeferredFinding[]) {
    // The list is reversed, because `pop` is fast. Findings with no valid line are left for the end of the file.
    const keyOf = ({ line = 0 }: DeferredFinding): number => (line >= 1 ? line : Number.MAX_SAFE_INTEGER);
    this.waiting = findings.toSorted((a, b) => keyOf(a) - keyOf(b)).reverse();
  }

  *takeFor(batch: Batch): Generator<[DeferredFinding, row: number]> {
    for (let row = 0; row < batch.count && this.waiting.length > 0;) {
      const finding = this.waiting[this.waiting.length - 1];
      const { line = 0 } = finding;
      if (line < 1) return;
      if (line > batch.lineAt(row, batch.ends[row])) row++;
      else {
        this.waiting.pop();
        yield [finding, row];
      }
    }
  }

  takeRest(): DeferredFinding[] {
    return this.waiting.splice(0).reverse();
  }
}

/** Merges the states of the files, and calls each rule's `finish`. Returns the findings by path. */
export function finishRules(
  rules: readonly ByteRule[],
  files: readonly { path: string; states: States | undefined }[],
): Map<string, DeferredFinding[]> {
  const found = new Map(files.map(({ path }): [string, DeferredFinding[]] => [path, []]));
  for (const rule of rules) {
    const parts = files.filter(({ states }) => states?.has(rule.id)).map(({ states }) => states?.get(rule.id));
    if (!rule.finish || parts.length === 0) continue;
    const report: RunContext<unknown>['report'] = ({ path, line, field, identity }, { message, help }) => {
      const findings = found.get(path);
      if (!findings) throw new Error(`${quoted(String(path))} is not one of the files of this run`);
      findings.push({ rule: rule.id, line, field, identity, message, help });
    };
    try {
      const [state, ...rest] = parts;
      for (const next of rest) rule.state?.merge(state, next);
      refuseAsync(rule.finish({ state, report }));
    } catch (error) {
      throw ruleFailure(rule.id, error);
    }
  }
  return found;
}

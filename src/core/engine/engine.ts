import type { ByteRule } from './rule/bytes';
import type { FileFacts } from '../contract/table/columns';
import { TableCache } from '../contract/table/open';
import type { Column } from '../contract/values/column';
import { isOn, rulesWith } from './rule/settings';
import type { Sha256 } from './fingerprint';

/** What one run checks its files with. It owns the caches that depend on a config or a file. */
export class Engine {
  private lastChoice: { columns?: Column[]; rules: readonly ByteRule[] } = { rules: [] };

  constructor(
    readonly rules: readonly ByteRule[],
    readonly sha256: Sha256,
    readonly tables = new TableCache(),
  ) {}

  /** The engine for files whose config has other rules. */
  withRules(rules: readonly ByteRule[]): Engine {
    return rules === this.rules ? this : new Engine(rules, this.sha256, this.tables);
  }

  /** The rules that can find something in a file. */
  rulesFor(file: FileFacts): readonly ByteRule[] {
    if (file.otherFormat) return chooseRules(rulesWith('other-format', this.rules), file);
    // Files with the same settings and header share their columns, and so the choice.
    if (this.lastChoice.columns !== file.columns)
      this.lastChoice = { columns: file.columns, rules: chooseRules(this.rules, file) };
    return this.lastChoice.rules;
  }
}

/** The rules that are on, and whose columns and settings the file has. */
function chooseRules(all: readonly ByteRule[], { settings, columns }: FileFacts): ByteRule[] {
  const declared = columns.map(({ options }) => options);
  return all.filter(
    (rule) =>
      isOn(rule, settings, declared) &&
      (!rule.needs || columns.some(rule.needs)) &&
      (rule.needsSettings?.(settings) ?? true),
  );
}

import type { Change } from '../diff/history';
import type { ByteRule } from './rule/bytes';
import type { FileFacts } from '../contract/table/columns';
import { TableCache } from '../contract/table/open';
import type { Column } from '../contract/values/column';
import { isOn, rulesWith } from './rule/settings';
import type { Sha256 } from './fingerprint';

/** The rules of one run, and the caches that depend on the run's config or files. */
export class Engine {
  private lastChoice: { columns?: Column[]; rules: readonly ByteRule[] } = { rules: [] };

  constructor(
    readonly rules: readonly ByteRule[],
    readonly sha256: Sha256,
    readonly tables = new TableCache(),
  ) {}

  /** Returns an engine with other rules and the same table cache. */
  withRules(rules: readonly ByteRule[]): Engine {
    return rules === this.rules ? this : new Engine(rules, this.sha256, this.tables);
  }

  /** Returns the rules that can find something in a file. */
  rulesFor(file: FileFacts, change?: Change): readonly ByteRule[] {
    if (file.settings.foundFiles !== undefined) return chooseRules(rulesWith('missing-files', this.rules), file);
    if (file.otherFormat) {
      const rules = [...rulesWith('other-format', this.rules), ...this.rules.filter((rule) => rule.needsChange)];
      return chooseRules(rules, file, change);
    }
    if (change) return chooseRules(this.rules, file, change);
    // Files with the same settings and header share their `columns` array, and get the same rules.
    if (this.lastChoice.columns !== file.columns)
      this.lastChoice = { columns: file.columns, rules: chooseRules(this.rules, file) };
    return this.lastChoice.rules;
  }
}

/** Returns the rules that are switched on, if the file has the columns and settings that they need. */
function chooseRules(all: readonly ByteRule[], { settings, columns }: FileFacts, change?: Change): ByteRule[] {
  const declared = columns.map(({ options }) => options);
  return all.filter(
    (rule) =>
      isOn(rule, settings, declared) &&
      (!rule.needs || columns.some(rule.needs)) &&
      (rule.needsSettings?.(settings) ?? true) &&
      (!rule.needsChange || (change !== undefined && rule.needsChange(change))),
  );
}

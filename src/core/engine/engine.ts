import type { ByteRule } from './rule/bytes';
import type { FileFacts } from '../contract/table/columns';
import { TableCache } from '../contract/table/open';
import type { Column } from '../contract/values/column';
import { chooseRules } from './choose';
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
    if (file.otherFormat) return chooseRules(this.rules, file).filter(({ id }) => id === 'not-csv');
    // Files with the same settings and header share their columns, and so the choice.
    if (this.lastChoice.columns !== file.columns)
      this.lastChoice = { columns: file.columns, rules: chooseRules(this.rules, file) };
    return this.lastChoice.rules;
  }
}

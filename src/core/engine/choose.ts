import type { ByteRule } from './rule/bytes';
import { isOn } from './rule/settings';
import type { FileFacts } from '../contract/table/columns';

/** The rules that are on, and whose columns and settings the file has. */
export function chooseRules(all: readonly ByteRule[], { settings, columns }: FileFacts): ByteRule[] {
  const declared = columns.map(({ options }) => options);
  return all.filter(
    (rule) =>
      isOn(rule, settings, declared) &&
      (!rule.needs || columns.some(rule.needs)) &&
      (rule.needsSettings?.(settings) ?? true),
  );
}

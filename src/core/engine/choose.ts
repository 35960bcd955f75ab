import type { ByteRule } from '../rule/bytes';
import { levelOf } from '../rule/settings';
import type { FileFacts } from '../table/columns';

/** The rules that are on, and whose columns the file has. */
export function chooseRules(all: readonly ByteRule[], { settings, columns }: FileFacts): ByteRule[] {
  const isOn = (rule: ByteRule): boolean =>
    levelOf(rule, settings) !== 'off' || columns.some(({ options }) => (options.rules?.[rule.id] ?? 'off') !== 'off');
  return all.filter((rule) => isOn(rule) && (!rule.needs || columns.some(rule.needs)));
}

import type { Level, Settings } from '../model/settings';
import type { ByteRule } from '../rule/bytes';
import type { FileFacts } from '../table/columns';

export function levelOf(rule: ByteRule, settings: Settings): Level {
  if (Object.hasOwn(settings.rules, rule.id)) return settings.rules[rule.id];
  return settings.dataset === null ? (rule.levelWithoutDataset ?? rule.level) : rule.level;
}

/** The rules that are on, and whose columns the file has. */
export function chooseRules(all: readonly ByteRule[], { settings, columns }: FileFacts): ByteRule[] {
  const isOn = (rule: ByteRule): boolean =>
    levelOf(rule, settings) !== 'off' || columns.some(({ options }) => (options.rules?.[rule.id] ?? 'off') !== 'off');
  return all.filter((rule) => isOn(rule) && (!rule.needs || columns.some(rule.needs)));
}

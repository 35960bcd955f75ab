// What the settings of a file say about one rule.
import type { ColumnOptions, Level, RuleOptions, Settings } from '../../model/settings';
import type { ByteRule } from './bytes';

export function levelOf(rule: ByteRule, settings: Settings): Level {
  if (Object.hasOwn(settings.rules, rule.id)) return settings.rules[rule.id];
  return settings.dataset === null ? (rule.levelWithoutDataset ?? rule.level) : rule.level;
}

/** A column can switch a rule on that is off for the rest of the file. */
export function isOn(rule: ByteRule, settings: Settings, columns: readonly ColumnOptions[]): boolean {
  return levelOf(rule, settings) !== 'off' || columns.some(({ rules }) => (rules?.[rule.id] ?? 'off') !== 'off');
}

/** The options from the config, over the defaults in the rule's schema. */
export function optionsOf({ id, optionsSchema }: ByteRule, { ruleOptions }: Settings): RuleOptions {
  const defaults = Object.entries(optionsSchema?.properties ?? {})
    .filter(([, schema]) => schema.default !== undefined)
    .map(([name, schema]) => [name, schema.default] as const);
  return { ...Object.fromEntries(defaults), ...(Object.hasOwn(ruleOptions, id) && ruleOptions[id]) };
}

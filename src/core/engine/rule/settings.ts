// Looks up the level, the options and the traits of a rule.
import type { ColumnOptions, Level, RuleOptions, Settings } from '../../model/settings';
import type { ByteRule, Trait } from './bytes';

export function levelOf(rule: ByteRule, settings: Settings): Level {
  if (Object.hasOwn(settings.rules, rule.id)) return settings.rules[rule.id];
  const isLenient = settings.dataset === null && !settings.mustLoad;
  return isLenient ? (rule.levelWithoutDataset ?? rule.level) : rule.level;
}

/** True if the rule is on for the file, or if at least one column switches it on. */
export function isOn(rule: ByteRule, settings: Settings, columns: readonly ColumnOptions[]): boolean {
  return levelOf(rule, settings) !== 'off' || columns.some(({ rules }) => (rules?.[rule.id] ?? 'off') !== 'off');
}

/** Returns the options from the config, with the defaults of the rule's schema filled in. */
export function optionsOf({ id, optionsSchema }: ByteRule, { ruleOptions }: Settings): RuleOptions {
  const defaults = Object.entries(optionsSchema?.properties ?? {})
    .filter(([, schema]) => schema.default !== undefined)
    .map(([name, schema]) => [name, schema.default] as const);
  return { ...Object.fromEntries(defaults), ...(Object.hasOwn(ruleOptions, id) && ruleOptions[id]) };
}

export function rulesWith<Known extends Pick<ByteRule, 'traits'>>(trait: Trait, rules: readonly Known[]): Known[] {
  return rules.filter(({ traits }) => traits?.includes(trait));
}

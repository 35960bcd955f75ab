// Functions cannot be sent to a thread, so a worker is told which rules to run and where to load them from.
import type { ByteRule } from '../../core/engine/rule/bytes';

export interface RuleSet {
  ids: string[];
  /** The files of the plugins that define some of these rules. */
  modules: string[];
}

export function ruleSetOf(rules: readonly (ByteRule & { module?: string })[]): RuleSet {
  return { ids: rules.map(({ id }) => id), modules: [...new Set(rules.flatMap(({ module }) => module ?? []))] };
}

export async function loadRuleSet(
  { ids, modules }: RuleSet,
  builtIn: readonly ByteRule[],
): Promise<readonly ByteRule[]> {
  const plugins: ByteRule[] = [];
  for (const module of modules) plugins.push(...(await (await import('../config/plugins')).importRules(module)));
  const byId = new Map([...builtIn, ...plugins].map((rule) => [rule.id, rule]));
  return ids.flatMap((id) => byId.get(id) ?? []);
}

import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { causeOf, UserError } from '../../core/common/errors';
import { quoted } from '../../core/common/wording';
import { guardPlugin, isRule } from '../../core/rule/plugin';
import type { Rule } from '../../core/rule/rule';

/** Each plugin's default export is a rule or a list of rules. */
export async function loadPlugins(
  names: string[],
  folder: string,
  label: string,
  builtIn: readonly { id: string }[],
): Promise<Rule[]> {
  const rules: Rule[] = [];
  for (const [index, name] of names.entries()) {
    const refuse = (problem: string): UserError =>
      new UserError(`${label}: plugins[${index}]: ${quoted(name)} ${problem}`);
    let exported: unknown;
    try {
      const file = createRequire(join(folder, 'config.js')).resolve(name);
      exported = ((await import(pathToFileURL(file).href)) as { default?: unknown }).default;
    } catch (error) {
      throw refuse(`cannot be loaded: ${causeOf(error)}`);
    }
    for (const rule of [exported].flat()) {
      if (!isRule(rule))
        throw refuse('must export by default a rule or a list of rules, each with id, level, summary and create');
      if ([...builtIn, ...rules].some(({ id }) => id === rule.id))
        throw refuse(`defines ${rule.id}, which exists already`);
      rules.push(guardPlugin(rule));
    }
  }
  return rules;
}

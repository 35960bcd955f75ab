import { BUILT_IN_RULES } from '../../../rules';
import { UserError } from '../../core/common/errors';
import { didYouMean, quoted } from '../../core/common/wording';
import { rulePage } from '../../core/report/rule-page';
import type { ByteRule } from '../../core/rule/bytes';
import { ConfigFinder } from '../../node/config/load';
import { type Command, CONFIG_FLAGS, configOptions } from '../common/flags';
import { print } from '../common/io';

export const explainCommand: Command = {
  usage: 'explain [RULE]',
  summary: "Print a rule's page, or list the rules",
  flags: { config: CONFIG_FLAGS.config },
  async run(flags) {
    const [id, extra] = flags.positionals as (string | undefined)[];
    if (extra !== undefined) throw new UserError('explain takes one rule');
    let rules: readonly ByteRule[] = BUILT_IN_RULES;
    if (!rules.some((rule) => rule.id === id)) {
      const options = configOptions(flags);
      rules = [...rules, ...(await new ConfigFinder(options, rules).projectOf(options.cwd)).plugins];
    }
    const rule = rules.find((other) => other.id === id);
    if (id !== undefined && !rule)
      throw new UserError(
        `unknown rule ${quoted(id)}${didYouMean(
          id,
          rules.map((other) => other.id),
        )}; "csvlint explain" lists the rules`,
      );
    await print(
      rule
        ? [rulePage(rule)]
        : rules.map((other) => `${other.id.padEnd(19)} ${other.level.padEnd(6)} ${other.summary}\n`),
    );
    return 0;
  },
};

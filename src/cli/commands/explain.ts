import { BUILT_IN_RULES } from '../../../rules';
import { UserError } from '../../core/common/errors';
import { didYouMean, quoted } from '../../core/common/wording';
import { rulePage } from '../../core/report/rule-page';
import { ConfigFinder } from '../../node/config/load';
import { RESERVED_IDS } from '../../node/config/plugins';
import { type Command, CONFIG_FLAGS, configOptions } from '../common/flags';
import { print } from '../common/io';

export const explainCommand: Command = {
  usage: 'explain [RULE]',
  summary: "Print a rule's documentation, or list all rules",
  examples: ['explain unescaped-quote'],
  flags: { config: CONFIG_FLAGS.config },
  async run(flags) {
    const [id, extra] = flags.positionals as (string | undefined)[];
    if (extra !== undefined) throw new UserError('explain accepts at most one rule');
    const options = configOptions(flags);
    // A built-in rule needs no config, so it can be explained even if the config is invalid.
    const isBuiltIn = id !== undefined && RESERVED_IDS.includes(id);
    const rules = isBuiltIn
      ? BUILT_IN_RULES
      : (await new ConfigFinder(options, BUILT_IN_RULES).projectOf(options.cwd)).rules;
    const rule = rules.find((other) => other.id === id);
    const ids = rules.map((other) => other.id);
    if (id !== undefined && !rule)
      throw new UserError(`unknown rule ${quoted(id)}${didYouMean(id, ids)}; "csvlint explain" lists the rules`);
    const list = rules.map((other) => `${other.id.padEnd(19)} ${other.level.padEnd(6)} ${other.summary}\n`);
    await print(rule ? [rulePage(rule)] : list);
    return 0;
  },
};

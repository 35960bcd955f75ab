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
  summary: "Print a rule's page, or list the rules",
  examples: ['explain unescaped-quote'],
  flags: { config: CONFIG_FLAGS.config },
  async run(flags) {
    const [id, extra] = flags.positionals as (string | undefined)[];
    if (extra !== undefined) throw new UserError('explain takes one rule');
    const options = configOptions(flags);
    // A reserved id needs no config, so it is explained even where that is broken.
    const isBuiltIn = id !== undefined && RESERVED_IDS.includes(id);
    const rules = isBuiltIn
      ? BUILT_IN_RULES
      : (await new ConfigFinder(options, BUILT_IN_RULES).projectOf(options.cwd)).rules;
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

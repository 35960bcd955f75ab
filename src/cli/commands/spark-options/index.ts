import { UserError } from '../../../core/common/errors';
import { listOf } from '../../../core/common/wording';
import { SPARK_READER } from '../../../core/readers/spark';
import { type Command, CONFIG_FLAGS, valued } from '../../common/flags';
import { print } from '../../common/io';
import { openSelection } from '../../common/run';

export const sparkOptionsCommand: Command = {
  usage: 'spark-options DATASET',
  summary: 'Print the Spark code that loads a dataset correctly',
  examples: ['spark-options orders --lang scala'],
  flags: { lang: valued('Output language: python, scala or json (default: python)'), config: CONFIG_FLAGS.config },
  async run(flags) {
    const [code, { findDataset }] = await Promise.all([SPARK_READER.codeGenerator(), import('./dataset')]);
    const language = flags.text('lang') ?? code.languages[0];
    if (!code.languages.includes(language)) throw new UserError(`--lang must be ${listOf(code.languages, 'or')}`);
    const dataset = await findDataset(await openSelection(flags), flags.positionals, code);
    await print([code.generate(dataset, language)]);
    return 0;
  },
};

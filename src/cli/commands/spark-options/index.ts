import { resolve } from 'node:path';
import { BUILT_IN_RULES } from '../../../../rules';
import { UserError } from '../../../core/common/errors';
import { didYouMean, listOf, quoted } from '../../../core/common/wording';
import { ConfigFinder } from '../../../node/config/load';
import { Selection } from '../../../node/run/select';
import { openInput } from '../../../node/source/open';
import { relativePath } from '../../../project/paths';
import { type Command, CONFIG_FLAGS, configOptions, valued } from '../../common/flags';
import { print } from '../../common/io';

/** Hadoop's globs have *, ?, [] and {}, but neither ** nor negation. */
const BEYOND_HADOOP = /\*\*|^!|[(|]/;

export const sparkOptionsCommand: Command = {
  usage: 'spark-options DATASET',
  summary: 'Print the Spark code that loads a dataset correctly',
  examples: ['spark-options orders --lang scala'],
  flags: { lang: valued('python, scala or json (default: python)'), config: CONFIG_FLAGS.config },
  async run(flags) {
    const [{ LANGUAGES, renderPlan }, { examine, standIn }, { planLoad }] = await Promise.all([
      import('./code'),
      import('./example'),
      import('./plan'),
    ]);
    const language = LANGUAGES.find((name) => name === (flags.text('lang') ?? 'python'));
    if (!language) throw new UserError(`--lang must be ${listOf(LANGUAGES, 'or')}`);
    const options = configOptions(flags);
    const selection = new Selection(await ConfigFinder.open(options, BUILT_IN_RULES), options.cwd);
    const project = await selection.finder.projectOf(options.cwd);
    const names = project.datasets.map(({ settings }) => settings.dataset ?? '');
    const [name] = flags.positionals;
    const dataset = project.datasets[names.indexOf(name)] as (typeof project.datasets)[number] | undefined;
    if (!dataset || flags.positionals.length > 1) {
      const problem =
        flags.positionals.length === 1
          ? `no dataset is named ${quoted(name)}${didYouMean(name, names)}`
          : 'spark-options takes the name of one dataset';
      throw new UserError(
        `${problem}; ${names.length > 0 ? `the config has ${listOf(names.map(quoted))}` : 'there is no config with datasets here'}`,
      );
    }
    const { globs, settings, failure } = dataset;
    if (failure !== undefined) throw new UserError(failure);
    await selection.add([], () => undefined);
    const files = selection.targets.filter((target) => target.settings === settings);
    const own = new Set(files.map(({ file }) => file));
    const { source } = await openInput(files[0]?.file ?? standIn(settings));
    try {
      const example = await examine(
        source,
        files.length > 0 ? settings : { ...settings, encoding: undefined, preamble: undefined, footer: undefined },
      );
      const listsFiles =
        files.length > 0 &&
        globs.some(
          (glob) => BEYOND_HADOOP.test(glob) || selection.expand([glob], project.folder).some((file) => !own.has(file)),
        );
      const paths = listsFiles
        ? files.map(({ path }) => path.replace(/[*?[\]{}\\]/g, '\\$&'))
        : globs.map((glob) => relativePath(options.cwd, resolve(project.folder, glob)));
      const encoding = files.length > 0 ? example.file.encoding : { ...example.file.encoding, differs: true };
      const plan = planLoad({ ...example, file: { ...example.file, settings, encoding } }, paths);
      if (listsFiles)
        plan.notes.push(
          "No glob of Spark's picks just the dataset's files, so today's files are listed. For a whole folder, use recursiveFileLookup and pathGlobFilter.",
        );
      await print([renderPlan(plan, language)]);
      return 0;
    } finally {
      source.close();
    }
  },
};

import { existsSync } from 'node:fs';
import { UserError } from '../../../core/common/errors';
import { listOf, quoted } from '../../../core/common/wording';
import { READER_NAMES } from '../../../core/model/settings';
import { readerOf } from '../../../core/readers';
import type { CodeGenerator } from '../../../core/readers/loading/dataset';
import { type Command, CONFIG_FLAGS, DATASET_FLAGS, type Flags, valued } from '../../common/flags';
import { print } from '../../common/io';
import { openSelection } from '../../common/run';
import type { PythonRequest } from './python-api';

const LOADERS = READER_NAMES.filter((reader) => 'codeGenerator' in readerOf({ reader }));

async function generatorOf(name: string): Promise<CodeGenerator> {
  const generator = await readerOf({ reader: LOADERS.find((reader) => reader === name) }).codeGenerator?.();
  if (generator) return generator;
  throw new UserError(
    `there is no code for the reader ${quoted(name)}; set "reader" or --reader to ${listOf(LOADERS, 'or')}`,
  );
}

/** `reader` chooses only the code. It must not change how the config reads the files, as Spark's defaults would. */
async function printCode(flags: Flags, reader: string | undefined, allowsFile: boolean): Promise<number> {
  const { findSubject } = await import('./dataset');
  const subject = await findSubject(await openSelection(flags, { reader: undefined }), flags.positionals, allowsFile);
  const name = reader ?? subject.settings.reader;
  const code = await generatorOf(name);
  const language = flags.text('lang') ?? code.languages[0];
  if (!code.languages.includes(language)) throw new UserError(`--lang must be ${listOf(code.languages, 'or')}`);
  const table = flags.text('table');
  if (table !== undefined && name !== 'postgres') throw new UserError('--table is only for the reader "postgres"');
  if (table === '') throw new UserError('--table needs a name');
  const dataset = await subject.describe(code);
  await print([await code.generate({ ...dataset, name: table ?? dataset.name }, language)]);
  return 0;
}

export const loadCodeCommand: Command = {
  usage: 'load-code DATASET|FILE',
  summary: 'Print the pandas, PostgreSQL or Spark code that loads the data exactly',
  examples: ['load-code orders --reader pandas', 'load-code orders --reader postgres --table sales | psql'],
  exitCodes: '0 if the code was printed, and 2 if not.',
  flags: {
    table: valued('The name of the PostgreSQL table (default: the name of the dataset)'),
    ...CONFIG_FLAGS,
    ...DATASET_FLAGS,
  },
  // For backward compatibility, "csvlint load-code" lints a file or folder with that name if there is one.
  isNameAPath: (args) =>
    existsSync('load-code') && !args.some((arg) => /^(--table|--help|-h|pandas|postgres|--reader=p\w+)(=|$)/.test(arg)),
  run: (flags) => printCode(flags, flags.text('reader'), true),
};

export const sparkOptionsCommand: Command = {
  usage: 'spark-options DATASET',
  summary: 'Print the Spark code that loads a dataset correctly',
  examples: ['spark-options orders --lang scala'],
  flags: { lang: valued('Output language: python, scala or json (default: python)'), config: CONFIG_FLAGS.config },
  run: (flags) => printCode(flags, 'spark', false),
};

/** An internal command for python/csvlint_cli. */
export const pythonCommand: Command = {
  usage: '__python',
  summary: 'Read a call of the Python API from stdin as JSON, and print the answer',
  isHidden: true,
  flags: {},
  async run() {
    const [{ answerPython }, { json }] = await Promise.all([import('./python-api'), import('node:stream/consumers')]);
    await print([`\n${JSON.stringify(await answerPython((await json(process.stdin)) as PythonRequest))}`]);
    return 0;
  },
};

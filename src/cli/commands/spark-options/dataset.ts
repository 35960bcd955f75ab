// Collects what is needed to generate the code that loads a dataset, such as its paths and dialect.
import { resolve } from 'node:path';
import { UserError } from '../../../core/common/errors';
import { didYouMean, listOf, quoted } from '../../../core/common/wording';
import { settleTable } from '../../../core/engine/check';
import { Engine } from '../../../core/engine/engine';
import type { Settings } from '../../../core/model/settings';
import { asField } from '../../../core/read/parse/strict/syntax';
import type { CodeGenerator, DatasetToLoad } from '../../../core/readers/reader';
import type { Selection } from '../../../node/run/select';
import { openInput } from '../../../node/source/open';
import { sha256 } from '../../../node/system/sha256';
import { relativePath } from '../../../project/paths';

/** Builds a header line from the declared names. If a dataset has no file yet, this line is examined instead. */
function declaredHeader({ header, columns, delimiter = ',', dataset }: Settings): Buffer {
  if (!Array.isArray(header)) {
    const hint = Object.keys(columns).length > 0 ? ' ("columns" can be incomplete)' : '';
    throw new UserError(
      `the dataset ${dataset} has no file and no "header" list, so its columns are unknown${hint}; add a file or a "header" list`,
    );
  }
  const options = { delimiter, quote: '"', escape: '"', lineSeparator: 'lf', trim: false } as const;
  return Buffer.from(`${header.map((name) => asField(name, options)).join(delimiter)}\n`);
}

/** Detects the dialect of a file, and counts the lines above and below its table. */
async function examine(
  input: string | Buffer,
  settings: Settings,
): Promise<Omit<DatasetToLoad, 'paths' | 'listsFiles'>> {
  const { source } = await openInput(input);
  try {
    // Code that loads data follows the config, and not a guess about one file.
    const table = await settleTable(source, { ...settings, detectsHeader: false }, new Engine([], sha256));
    const { file } = table;
    if (file.otherFormat)
      throw new UserError(`the first file of the dataset ${settings.dataset} is ${file.otherFormat.name}, not CSV`);
    const facts = { file, preambleRows: 0, footerRows: 0 };
    if (!settings.preamble && !settings.footer) return facts;
    for (const batch of table.batches()) {
      for (const row of batch.irregular) {
        const { role, start, next, problem } = batch.entries[row] ?? {};
        if (role !== 'other' || problem || start === undefined || batch.text.isComment(start)) continue;
        const lines = batch.text.slice(start, next ?? start).match(/[^\r\n]+/g)?.length ?? 0;
        facts[batch.offset + start < file.table.dataStart ? 'preambleRows' : 'footerRows'] += lines;
      }
    }
    return facts;
  } finally {
    source.close();
  }
}

/** Returns the facts about the dataset that `args` names. Throws unless `args` is exactly one dataset name. */
export async function findDataset(selection: Selection, args: string[], code: CodeGenerator): Promise<DatasetToLoad> {
  const { datasets, folder } = await selection.finder.projectOf(selection.cwd);
  const names = datasets.map(({ settings }) => settings.dataset ?? '');
  if (args.length !== 1 || !names.includes(args[0])) {
    const problem =
      args.length === 1
        ? `no dataset is named ${quoted(args[0])}${didYouMean(args[0], names)}`
        : 'expected the name of one dataset';
    const known =
      names.length > 0 ? `the config has ${listOf(names.map(quoted))}` : 'no config with datasets was found';
    throw new UserError(`${problem}; ${known}`);
  }
  const { globs, settings, failure } = datasets[names.indexOf(args[0])];
  if (failure !== undefined) throw new UserError(failure);
  await selection.add([], () => undefined);
  const files = selection.targets.filter((target) => target.settings === settings);
  const globPaths = globs.map((glob) => relativePath(selection.cwd, resolve(folder, glob)));
  if (files.length === 0) {
    const forHeader = { ...settings, encoding: undefined, preamble: undefined, footer: undefined };
    const { file, ...counts } = await examine(declaredHeader(settings), forHeader);
    // Setting `differs` makes the generated code use the declared encoding, not the UTF-8 of `declaredHeader`.
    const encoding = { ...file.encoding, differs: true };
    return { ...counts, file: { ...file, settings, encoding }, paths: globPaths, listsFiles: false };
  }
  const facts = await examine(files[0].file, settings);
  const own = new Set(files.map(({ file }) => file));
  const listsFiles = globs.some(
    (glob) => !code.supportsGlob(glob) || selection.expand([glob], folder).some((file) => !own.has(file)),
  );
  const paths = listsFiles ? files.map(({ path }) => path) : globPaths;
  return { ...facts, file: { ...facts.file, settings }, paths, listsFiles };
}

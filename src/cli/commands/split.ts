import { existsSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { BUILT_IN_RULES } from '../../../rules';
import { UserError } from '../../core/common/errors';
import { chunksOf } from '../../core/common/source';
import { plural } from '../../core/common/wording';
import { assembleReport } from '../../core/report/assemble';
import type { Side } from '../../core/rows/split';
import { type FileAction, runTargets } from '../../node/run/run';
import { schemaNotices } from '../../node/run/schema-notices';
import { fileTarget, streamTarget } from '../../node/run/select';
import type { Target } from '../../node/run/target';
import { identityOf, placeOf } from '../../node/system/paths';
import { type Command, CONFIG_FLAGS, DATASET_FLAGS, type Flags, grouped, valued } from '../common/flags';
import { notify, print, STDERR, STDOUT } from '../common/io';
import { Output, OUTPUT_FLAGS } from '../common/output';
import { INPUT_FLAGS, MAX_FINDINGS_FLAG, openSelection, runLimits } from '../common/run';

const STDIN = 0;
const OUTPUTS = ['good', 'bad', 'reasons'] as const;

type Outputs = Record<Side, string> & { reasons?: string };

function outputsOf(flags: Flags): Outputs {
  const [good, bad, reasons] = OUTPUTS.map((side) => (flags.isNegated(side) ? undefined : flags.text(side)));
  if (flags.positionals.length !== 1 || !good || !bad)
    throw new UserError('split needs one input file, and both --good FILE and --bad FILE');
  if (reasons === '') throw new UserError('--reasons needs a file');
  return { good, bad, ...(reasons !== undefined && { reasons }) };
}

/** Throws if two outputs are the same file, or if an output is the input file or a folder. */
function checkOutputPaths(input: Target, written: string[]): void {
  const seen = new Map<string, string>();
  // With --stdin-filename, the piped data probably comes from the file with that name, so protect that file too.
  const inputs = [identityOf(input.file), input.isStream && identityOf(STDIN)];
  for (const path of written) {
    // A path such as new/../a.csv, where the folder does not exist yet, must be resolved before its file can be found.
    const identity = path === '-' ? identityOf(STDOUT) : (identityOf(path) ?? identityOf(resolve(path)));
    if (identity !== undefined && inputs.includes(identity))
      throw new UserError(`${path === '-' ? 'stdout' : path} is the input, which split never overwrites`);
    const exists = path !== '-' && existsSync(path);
    if (exists && statSync(path).isDirectory()) throw new UserError(`cannot write ${path}: is a folder`);
    // Several outputs may go to the same device, such as /dev/null.
    if (exists && identity === undefined) continue;
    const key = identity ?? (path === '-' ? path : placeOf(path));
    if (seen.has(key)) throw new UserError(`two outputs would go to the same file: ${seen.get(key)} and ${path}`);
    seen.set(key, path);
  }
}

async function actionFor(outputs: Outputs): Promise<FileAction> {
  const { splitting } = await import('../../node/run/split-action');
  const { writeOutputs } = await import('../../node/write/outputs');
  const { good } = outputs;
  const isNewFile = good !== '-' && !existsSync(good) && existsSync(dirname(good));
  return splitting({
    notify,
    // Put temporary files next to the output, because the system's temporary folder may be too small.
    folder: isNewFile || identityOf(good) ? dirname(good) : undefined,
    wantsReasons: outputs.reasons !== undefined,
    async write(parts, rows) {
      const all = OUTPUTS.flatMap((name) => {
        const [path, content] = [outputs[name], parts[name]];
        return path !== undefined && content ? [{ path, content }] : [];
      });
      await writeOutputs(all.filter(({ path }) => path !== '-'));
      for (const { path, content } of all) if (path === '-') await print(chunksOf(content));
      const sent = (side: Side): string =>
        `${plural(rows[side], `${side} row`)} to ${outputs[side] === '-' ? 'stdout' : outputs[side]}`;
      notify(`wrote ${sent('good')} and ${sent('bad')}`);
    },
  });
}

export const splitCommand: Command = {
  usage: 'split FILE --good A --bad B',
  summary: 'Write valid rows to one file, and rows with errors to another',
  examples: ['split orders.csv --good load.csv --bad review.csv'],
  flags: {
    ...grouped('Output files (--good and --bad get the header; - is stdout; a name that ends in .gz is gzipped):', {
      good: valued('Write the rows without errors to this file'),
      bad: valued('Write the rows with errors to this file'),
      reasons: valued('Write the line, column, rule and message of each error in those rows to this CSV file'),
    }),
    ...INPUT_FLAGS,
    ...CONFIG_FLAGS,
    ...OUTPUT_FLAGS,
    ...MAX_FINDINGS_FLAG,
    ...DATASET_FLAGS,
  },
  // For backward compatibility, "csvlint split" lints a file or folder named "split" if there is one.
  isNameAPath: (args) => existsSync('split') && !args.some((arg) => /^(--good|--bad|--help|-h)(=|$)/.test(arg)),
  async run(flags) {
    const outputs = outputsOf(flags);
    const [input] = flags.positionals;
    if (flags.text('stdin-filename') !== undefined && input !== '-')
      throw new UserError('--stdin-filename needs "-" as the file');
    const output = new Output(flags);
    const selection = await openSelection(flags);
    const target = await (input === '-'
      ? streamTarget(selection, flags.text('stdin-filename'), process.stdin)
      : fileTarget(selection, input));
    schemaNotices([target], selection.finder).forEach(notify);
    checkOutputPaths(target, [...Object.values(outputs), ...output.files]);
    const { results, failures } = await runTargets([target], BUILT_IN_RULES, {
      ...runLimits(flags, output),
      action: await actionFor(outputs),
      keepsPathOrder: true,
    });
    const files = results.map((result) => result.report);
    const report = assembleReport(files, failures);
    return output.deliver(report, target.project.rules, Object.values(outputs).includes('-') ? STDERR : STDOUT);
  },
};

// Answers one call of the Python API, which is in python/csvlint_cli.
import { statSync } from 'node:fs';
import { dirname } from 'node:path';
import { BUILT_IN_RULES } from '../../../../rules';
import { UserError } from '../../../core/common/errors';
import { checkedOf, checkSource } from '../../../core/engine/check';
import type { Report } from '../../../core/model/report';
import type { Config } from '../../../core/model/settings';
import type { FileToLoad } from '../../../core/readers/loading/dataset';
import { PANDAS_CODE } from '../../../core/readers/pandas/code';
import { ConfigFinder } from '../../../node/config/load';
import { reportOn } from '../../../node/run/report';
import type { FileAction } from '../../../node/run/run';
import { fileTarget, Selection } from '../../../node/run/select';
import { splitting } from '../../../node/run/split-action';
import type { Target } from '../../../node/run/target';
import { openInput } from '../../../node/source/open';
import { writeOutputs } from '../../../node/write/outputs';
import { oneFile } from './dataset';

export interface PythonRequest {
  call: 'lint' | 'read_pandas';
  paths: string[];
  config: string | Config | false | null;
  /** For `read_pandas`: where to write the rows without errors, if the others are to be skipped. */
  goodRows: string | null;
}

export interface PythonAnswer {
  report: Report;
  /** The pandas code. Absent if the file cannot be loaded: `report` then says why. */
  code?: string;
  skippedRows?: number;
}

/** Of two rows with one key in two files, only the later is an error, so that only one is skipped. */
function check(target: Target, selection: Selection, action: FileAction): Promise<Report> {
  return reportOn([target], selection, BUILT_IN_RULES, { keepsPathOrder: true, action });
}

/** Checks `file` as the target. If it passes, writes its code while it is open in its final dialect, to save a pass. */
async function checkAndWriteCode(target: Target, file: string, selection: Selection): Promise<PythonAnswer> {
  let code: string | undefined;
  const report = await check(target, selection, async (_, task, engine, drive) => {
    const { source, gzip } = await openInput(file, file);
    try {
      const examined = await checkSource(source, task, engine, drive);
      const read: FileToLoad['read'] = (use) => Promise.resolve(use(examined.table, gzip));
      if (examined.report.errors === 0)
        code = await PANDAS_CODE.generate(oneFile('', target.settings, { path: file, read }), 'python');
      return checkedOf(examined);
    } finally {
      source.close();
    }
  });
  return report.summary.errors === 0 && !report.failures ? { report, code } : { report };
}

async function readPandas(selection: Selection, path: string, goodRows: string | null): Promise<PythonAnswer> {
  if (!statSync(path).isFile()) throw new UserError(`${path}: is not a file`);
  const found = await fileTarget(selection, path);
  const target: Target = { ...found, settings: { ...found.settings, reader: 'pandas' } };
  const whole = await checkAndWriteCode(target, target.file, selection);
  const { report } = whole;
  if (whole.code !== undefined || goodRows === null || report.failures) return whole;

  let skippedRows = 0;
  const action = splitting({
    notify: () => undefined,
    folder: dirname(goodRows),
    async write({ good }, { bad }) {
      skippedRows = bad;
      await writeOutputs([{ path: goodRows, content: good }]);
    },
  });
  const split = await check(target, selection, action);
  if (split.failures) return { report: split };
  // Some errors are not in a row, such as a wrong header or encoding. There is then no code.
  return { report, code: (await checkAndWriteCode(target, goodRows, selection)).code, skippedRows };
}

export async function answerPython({ call, paths, config, goodRows }: PythonRequest): Promise<PythonAnswer> {
  const cwd = process.cwd();
  const selection = new Selection(await ConfigFinder.open({ cwd, config: config ?? undefined }, BUILT_IN_RULES), cwd);
  if (call === 'read_pandas') return readPandas(selection, paths[0], goodRows);
  await selection.add(paths, () => undefined);
  const { targets, failures, ignored } = selection;
  if (targets.length + failures.length + ignored === 0) throw new UserError('there is no file to lint');
  return { report: await reportOn(targets, selection, BUILT_IN_RULES, {}) };
}

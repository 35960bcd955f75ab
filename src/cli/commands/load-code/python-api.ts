// Answers one call of the Python API, which is in python/csvlint_cli.
import { statSync } from 'node:fs';
import { dirname } from 'node:path';
import { BUILT_IN_RULES } from '../../../../rules';
import { UserError } from '../../../core/common/errors';
import { checkedOf, checkSource, type Examined } from '../../../core/engine/check';
import type { Report } from '../../../core/model/report';
import type { Config, Settings } from '../../../core/model/settings';
import type { FileToLoad } from '../../../core/readers/loading/dataset';
import { surveyTable } from '../../../core/readers/loading/survey';
import { PANDAS_CODE } from '../../../core/readers/pandas/code';
import { ConfigFinder } from '../../../node/config/load';
import { reportOn } from '../../../node/run/report';
import type { FileAction } from '../../../node/run/run';
import { fileTarget, Selection } from '../../../node/run/select';
import { splitting } from '../../../node/run/split-action';
import type { Target } from '../../../node/run/target';
import { withSource } from '../../../node/source/open';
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
  /** The rules that still report errors without those rows. */
  remainingRules?: string[];
}

/** Of two rows with one key in two files, only the later is an error, so that only one is skipped. */
function check(target: Target, selection: Selection, action: FileAction): Promise<Report> {
  return reportOn([target], selection, BUILT_IN_RULES, { keepsPathOrder: true, action });
}

/** Checks `file` as the target, and calls `use` while it is open in its final dialect, which saves a pass. */
function checkFile(
  target: Target,
  file: string,
  selection: Selection,
  use: (examined: Examined, isGzip: boolean) => unknown,
): Promise<Report> {
  return check(target, selection, (_, task, engine, drive) =>
    withSource(file, file, async (source, isGzip) => {
      const examined = await checkSource(source, task, engine, drive);
      await use(examined, isGzip);
      return checkedOf(examined);
    }),
  );
}

async function codeFor({ table, report }: Examined, path: string, isGzip: boolean): Promise<string | undefined> {
  const read: FileToLoad['read'] = (use) => Promise.resolve(use(table, isGzip));
  return report.errors > 0
    ? undefined
    : PANDAS_CODE.generate(oneFile('', table.file.settings, { path, read }), 'python');
}

/** Returns the settings with all that was detected in the whole file. Its good rows alone could suggest something else. */
function withDetected({ table, report }: Examined): Settings {
  const { settings, isHeaderless, otherFormat } = table.file;
  const { encoding, delimiter, quote, escape } = report.dialect;
  const hasOpenFooter = settings.footer !== undefined && typeof settings.footer !== 'number' && !otherFormat;
  return {
    ...settings,
    ...{ encoding: settings.encoding ?? encoding, delimiter: settings.delimiter ?? delimiter },
    ...{
      quote: settings.quote === undefined ? quote : settings.quote,
      escape: settings.escape === undefined ? escape : settings.escape,
    },
    ...{ header: isHeaderless ? false : settings.header, detectsHeader: false },
    ...(settings.preamble === 'auto' && { preamble: report.dialect.preamble }),
    ...(hasOpenFooter && { footer: surveyTable(table, '', false).footerLines }),
  };
}

async function skipBadRows(
  target: Target,
  settings: Settings,
  goodRows: string,
  selection: Selection,
): Promise<Partial<PythonAnswer>> {
  let counts = { good: 0, bad: 0 };
  const action = splitting({
    notify: () => undefined,
    folder: dirname(goodRows),
    async write({ good }, rows) {
      counts = rows;
      await writeOutputs([{ path: goodRows, content: good }]);
    },
  });
  const split = await check(target, selection, action);
  if (split.failures) return { report: split };
  let code: string | undefined;
  const rest = await checkFile({ ...target, settings }, goodRows, selection, async (examined, isGzip) => {
    code = await codeFor(examined, goodRows, isGzip);
  });
  if (rest.failures) return { report: rest };
  // Some errors are not in a row, such as a wrong header or encoding.
  const errors = rest.files.flatMap(({ findings }) => findings.filter(({ severity }) => severity === 'error'));
  if (errors.length > 0) return { remainingRules: [...new Set(errors.map(({ rule }) => rule))] };
  if (rest.summary.rows !== counts.good)
    throw new UserError(
      `${target.path}: without the bad rows, the table seems to start or end at another line; repair the rows instead`,
    );
  return { code, skippedRows: counts.bad };
}

async function readPandas(selection: Selection, path: string, goodRows: string | null): Promise<PythonAnswer> {
  if (!statSync(path).isFile()) throw new UserError(`${path}: is not a file`);
  const found = await fileTarget(selection, path);
  const target: Target = { ...found, settings: { ...found.settings, reader: 'pandas', mustLoad: true } };
  let { settings } = target;
  let code: string | undefined;
  const report = await checkFile(target, target.file, selection, async (examined, isGzip) => {
    code = await codeFor(examined, target.file, isGzip);
    if (code === undefined && goodRows !== null) settings = withDetected(examined);
  });
  if (report.failures) return { report };
  if (report.summary.errors === 0) return { report, code };
  return goodRows === null ? { report } : { report, ...(await skipBadRows(target, settings, goodRows, selection)) };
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

// The public API. It has few exports, because each one must stay compatible in later releases.
import { resolve } from 'node:path';
import { BUILT_IN_RULES } from '../rules';
import { UserError } from './core/common/errors';
import { keyPath } from './core/config/settings/check-schema';
import type { Format, Report } from './core/model/report';
import type { Row } from './core/model/row';
import type { Config, DatasetOptions } from './core/model/settings';
import type { Rule } from './core/engine/rule/rule';
import { ConfigFinder } from './node/config/load';
import { rowsOf } from './node/run/read-rows';
import { reportOn } from './node/run/report';
import { fileTarget, Selection, streamTarget } from './node/run/select';
import type { Target } from './node/run/target';
import { renderReport } from './node/write/render';

export type { ColumnOptions, Config, Dataset, DatasetOptions } from './core/model/settings';
export type { Fix, Rows, Rule, RuleContext, RuleListeners } from './core/engine/rule/rule';
export type { Dialect, Failure, FileReport, Finding, Format, Report } from './core/model/report';
export type { Row } from './core/model/row';

export interface LintOptions {
  /** The folder that paths are relative to. Default: the working folder. */
  cwd?: string;
  /** The path of a config file, a config object, or false for no config. Default: the config nearest to each file. */
  config?: string | Config | false;
  /** Settings that override the config, as command-line flags do. */
  settings?: DatasetOptions;
  /** How many findings to list for each rule and file. Default: 1000. 0 lists all. */
  maxFindings?: number;
  /** The maximum number of threads. Default: one per core. */
  jobs?: number;
  /** Adds `edits` to each finding that has a fix, for use in an editor. */
  edits?: boolean;
}

export interface LintSourceOptions extends LintOptions {
  /** A file name for the data. It selects the config and the dataset, and appears in the report. */
  path?: string;
}

export type ReadRowsOptions = Pick<LintSourceOptions, 'cwd' | 'config' | 'settings' | 'path'>;

type ByteSource = Uint8Array | AsyncIterable<Uint8Array>;

const READ_OPTIONS = ['cwd', 'config', 'settings', 'path'];
const LINT_OPTIONS = [...READ_OPTIONS, 'maxFindings', 'jobs', 'edits'];

function isByteSource(source: ByteSource | undefined): boolean {
  return ArrayBuffer.isView(source) || typeof source?.[Symbol.asyncIterator] === 'function';
}

async function selectionFor(options: LintOptions, allowed = LINT_OPTIONS): Promise<Selection> {
  const unknown = Object.keys(options).find((name) => !allowed.includes(name));
  if (unknown !== undefined)
    throw new UserError(
      `unknown option "${unknown}"; allowed: ${allowed.join(', ')}. Dataset keys go under "settings"`,
    );
  for (const name of ['maxFindings', 'jobs'] as const) {
    const min = name === 'jobs' ? 1 : 0;
    const value = options[name] ?? min;
    if (!Number.isInteger(value) || value < min) throw new UserError(`${name} must be a whole number, at least ${min}`);
  }
  const cwd = resolve(options.cwd ?? '.');
  const nameSetting = (keys: string[]): string => keyPath(['settings', ...keys]);
  return new Selection(await ConfigFinder.open({ ...options, cwd, nameSetting }, BUILT_IN_RULES), cwd);
}

function lintTargets(
  targets: Target[],
  selection: Selection,
  { maxFindings, jobs, edits }: LintOptions,
): Promise<Report> {
  return reportOn(targets, selection, BUILT_IN_RULES, { maxFindings, jobs, wantsEdits: edits });
}

/** Lints files, folders and globs, or every dataset if there are no paths. See `failures` for unchecked files. */
export async function lint(paths: string | readonly string[] = [], options: LintOptions = {}): Promise<Report> {
  const selection = await selectionFor(options);
  await selection.add([paths].flat(), () => undefined);
  return lintTargets(selection.targets, selection, options);
}

/** Lints bytes or a byte stream. */
export async function lintSource(source: ByteSource, options: LintSourceOptions = {}): Promise<Report> {
  if (!isByteSource(source)) {
    throw new UserError('lintSource takes bytes or a stream; for text, pass Buffer.from(text)');
  }
  const selection = await selectionFor(options);
  return lintTargets([await streamTarget(selection, options.path, source)], selection, options);
}

/** Yields the data rows of a file, bytes or a stream. Faulty rows are read as their author most likely intended. */
export async function* readRows(input: string | ByteSource, options: ReadRowsOptions = {}): AsyncGenerator<Row, void> {
  if (typeof input !== 'string' && !isByteSource(input))
    throw new UserError('readRows takes a path, bytes or a stream');
  if (typeof input === 'string' && options.path !== undefined)
    throw new UserError('the option "path" is only for bytes or a stream, not for a file');
  const selection = await selectionFor(options, READ_OPTIONS);
  yield* rowsOf(
    await (typeof input === 'string' ? fileTarget(selection, input) : streamTarget(selection, options.path, input)),
  );
}

export function formatReport(report: Report, format: Format): string {
  return [...renderReport(report, format, { rules: BUILT_IN_RULES })].join('');
}

/** Returns the config unchanged. It exists for type checking and editor completion. */
export function defineConfig(config: Config): Config {
  return config;
}

/** Returns a plugin's rule unchanged. It exists for type checking and editor completion. */
export function defineRule<Options = object, State = unknown>(rule: Rule<Options, State>): Rule<Options, State> {
  return rule;
}

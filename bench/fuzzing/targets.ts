// Each target takes any bytes, and throws when something that must always hold does not.
import assert from 'node:assert/strict';
import { BUILT_IN_RULES } from '../../rules';
import { memorySource } from '../../src/core/common/source';
import { resolveSettings } from '../../src/core/config/settings/resolve';
import { formatExactly, sameMoment } from '../../src/core/patterns/dates/format';
import { guessPatterns } from '../../src/core/patterns/dates/guess';
import { compilePattern, PatternError } from '../../src/core/patterns/dates/pattern';
import { checkSource, type Task } from '../../src/core/engine/check';
import type { DatasetOptions } from '../../src/core/model/settings';
import { assembleReport } from '../../src/core/report/assemble';
import { FORMATS } from '../../src/core/report/formats';
import { renderReport } from '../../src/node/write/render';
import { engineOf, fixCopy } from '../support/engine';

const DECLARED: DatasetOptions = { encoding: 'utf-8', delimiter: ',', quote: '"', escape: '"', lineSeparator: 'lf' };

/** The first byte of an input picks one of these. */
export const SETTINGS: DatasetOptions[] = [
  {},
  DECLARED,
  { ...DECLARED, lineSeparator: 'crlf', escape: '\\', multiline: false },
  { ...DECLARED, header: false, columns: { 1: 'integer', 2: 'date', 3: { type: 'number', unique: true } } },
  { ...DECLARED, delimiter: '|^', trim: true, comment: '#', preamble: 'auto', footer: 'auto' },
  { reader: 'spark', unescapedQuoteHandling: 'BACK_TO_DELIMITER', multiline: true, dateFormat: 'dd/MM/yyyy' },
  { encoding: 'shift_jis', preamble: 1, footer: 1, maxRecordBytes: 60 },
  { encoding: 'windows-1252', delimiter: ';', quote: null, timestampFormat: 'yyyy-MM-dd HH:mm:ss' },
];

function taskFor(input: Buffer): Task {
  return {
    path: 'fuzz.csv',
    settings: resolveSettings([SETTINGS[(input[0] ?? 0) % SETTINGS.length]], 'fuzz'),
    listed: Infinity,
  };
}

/** The fast paths agree with the careful parser, and every format can be written. */
export async function parser(input: Buffer): Promise<void> {
  const [source, task] = [memorySource(input.subarray(1)), taskFor(input)];
  const { report } = await checkSource(source, task, engineOf());
  const path = input.length % 2 ? 'careful' : 'plain';
  assert.deepEqual(
    (await checkSource(source, { ...task, parsing: { path, chunkBytes: 7 } }, engineOf())).report,
    report,
  );
  assert.equal(report.findings.length, report.errors + report.warnings);
  const output = [
    ...renderReport(assembleReport([report], []), FORMATS[input.length % FORMATS.length], { rules: BUILT_IN_RULES }),
  ].join('');
  assert.ok(!output.includes('\x1b') && !output.includes('##['));
}

/** A pattern compiles or is refused in words, and what it writes it reads back. */
export function dates(input: Buffer): void {
  const [text, value = ''] = input.toString().split('\n');
  const patterns = guessPatterns(value, 'en-US');
  try {
    patterns.push(compilePattern(text, { locale: 'en-US' }));
  } catch (error) {
    if (!(error instanceof PatternError)) throw error;
  }
  for (const moment of patterns.flatMap((pattern) => pattern.parse(value) ?? [])) {
    const pattern = patterns[patterns.length - 1];
    const written = formatExactly(pattern, moment);
    const readBack = written === undefined ? moment : pattern.parse(written);
    assert.ok(readBack && sameMoment(readBack, moment));
  }
}

/** A safe fix keeps every row and adds no error, and a second one changes nothing. */
export async function fix(input: Buffer): Promise<void> {
  const [task, unsafe] = [taskFor(input), input[0] >= 128];
  const { before, after, content } = await fixCopy(memorySource(input.subarray(1)), task, unsafe);
  if (!content || unsafe) return;
  assert.equal(after.report.rows, before.report.rows, 'rows');
  assert.ok(after.report.errors <= before.report.errors, 'errors');
  assert.equal((await fixCopy(content, task, unsafe)).content, undefined, 'second fix');
}

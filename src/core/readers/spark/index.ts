import { QUOTE_MODES } from '../../model/settings';
import { fitWidth } from '../common/options';
import type { Reader } from '../common/reader';
import { sparkAdvice } from './advice';
import { readRows, sparkNames } from './rows';

export const SPARK_READER: Reader = {
  defaults: {
    encoding: 'utf-8',
    delimiter: ',',
    quote: '"',
    escape: '\\',
    multiline: false,
    unescapedQuoteHandling: 'STOP_AT_DELIMITER',
  },
  viewLabel: 'as Spark loads it',
  readsRawFile: true,
  loadsMissingAsNull: true,
  ignoresNameCase: true,
  endsLineAtCr: true,
  escapesUnquoted: false,
  hasStrictMonths: true,
  preambleAdvice: 'Spark takes the first line for the header, and no option skips it',
  modes: Object.fromEntries(QUOTE_MODES.map((mode) => [mode, { mode }])),
  read: readRows,
  storeRow(cells, { width, invalidFields }) {
    const row = fitWidth(cells, width);
    for (const field of invalidFields) row[field] = null;
    return row;
  },
  columnNames: sparkNames,
  advise: sparkAdvice,
  patternProblem(pattern) {
    const weekday = pattern.runOf('E');
    return weekday && `Spark cannot read weekday names (${weekday})`;
  },
  codeGenerator: async () => (await import('./code')).SPARK_CODE,
};

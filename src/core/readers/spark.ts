import type { Reader } from './reader';
import { sparkAdvice } from './spark-advice';
import { readLikeSpark, sparkNames } from './spark-rows';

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
  hasSchema: true,
  ignoresNameCase: true,
  endsLineAtCr: true,
  escapesUnquoted: false,
  hasStrictMonths: true,
  preambleAdvice: 'Spark takes the first line for the header, and no option skips it',
  read: readLikeSpark,
  columnNames: sparkNames,
  advise: sparkAdvice,
  patternProblem(pattern) {
    const weekday = pattern.runOf('E');
    return weekday && `Spark cannot read weekday names (${weekday})`;
  },
};

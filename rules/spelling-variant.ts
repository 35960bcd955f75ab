import type { ByteRule } from '../src/core/engine/rule/bytes';
import { TABLE_COUNTS } from './support/values/column-counts';
import { findRareValues } from './support/values/rare-values';
import { variantExaminer } from './support/values/variants';

const rowsOf = (third: string): string =>
  `id,port\n${Array.from({ length: 20 }, (_, row) => `${row + 1},${row === 2 ? third : row % 2 ? 'Rotterdam' : 'Antwerpen'}\n`).join('')}`;

export default {
  id: 'spelling-variant',
  level: 'warn',
  summary: 'A rare value that differs from a common one in its column only by case, accents, spacing or a typing slip.',
  traits: ['rare-values'],
  docs: {
    why: 'Joins, filters and GROUP BY treat "Antwerpne" and "Antwerpen" as different values, so the row is lost from its group.\n\nA rare value occurs once or twice, and the common one at least five times as often. Words that differ in a digit, at their start or at their end are different words: Iraq is not a slip for Iran. In a column with many rare values, such as names of towns or people, a slip needs more evidence. The rule skips a column that the config declares or that has fewer than 12 values.\n\nIt holds the different values of a column in memory, and says nothing about a column with more than 20,000. It does not check a file over 16 MiB.',
    howToFix:
      'Use the common spelling. If both are right, declare the column in the config, for example as `"string"`.',
    fixes: 'Unsafe: writes the common value. The rare one could be another name.',
    example: { bad: rowsOf('Antwerpne'), good: rowsOf('Antwerpen') },
  },
  parallel: true,
  state: TABLE_COUNTS,
  create: (context) => findRareValues(context, variantExaminer),
} satisfies ByteRule;

import { plural, withCommas } from '../src/core/common/wording';
import { type ByteRule, type Change, type Details, NOT_MATCHED } from '../src/core/engine/rule/bytes';
import { ifDeliberate, OF_THIS_CONTENT, oldRowsText } from './support/changes';

/** Rows that are replaced by as many new ones, as in a report on the last 30 days, are not a loss. */
const LOSS = { minRows: 5, minShare: 0.2, minNetShare: 0.15 };
const DOUBLING = { minRows: 3, minShare: 0.5 };

function describeLoss({ table, gone, isDeleted }: Change): Details | undefined {
  const { pairs, isMatched } = table;
  const [before, after] = [pairs.isKept.length, pairs.oldRows.length];
  // Removing repeated rows loses nothing, as long as one of each stays.
  const lost = after === 0 ? gone.count : gone.distinct;
  const isLarge =
    lost >= Math.max(LOSS.minRows, LOSS.minShare * before) && lost - pairs.added >= LOSS.minNetShare * before;
  const isEmptied = !isDeleted && after === 0 && gone.count > 0 && gone.count >= LOSS.minShare * before;
  if (!isLarge && !isEmptied) return undefined;
  const help = `check the export, filter or merge that wrote the file; ${ifDeliberate('row-change')}`;
  if (isDeleted) {
    const rows =
      gone.count === before
        ? `with its ${plural(before, 'row')}`
        : `and ${withCommas(gone.count)} of its ${plural(before, 'row')} did not move to another file`;
    return { message: `the file was deleted, ${rows}`, help: `restore the file; ${ifDeliberate('row-change')}` };
  }
  if (!isMatched) return { message: `the file has ${plural(after, 'row')}, and it had ${withCommas(before)}`, help };
  const share = `${withCommas(gone.count)} of ${plural(before, 'row')} (${Math.floor((100 * gone.count) / before)}%)`;
  return {
    message: `${share} ${gone.count === 1 ? 'is' : 'are'} gone, such as ${oldRowsText(table, gone.examples)}`,
    help,
  };
}

function describeDoubling({ table: { copies, pairs } }: Change): Details | undefined {
  const before = pairs.isKept.length;
  // A table that repeated its rows before, such as one of votes, gets more repeats whenever it grows.
  const distinct = copies.isRepeat.reduce((count, isRepeat) => count - isRepeat, before);
  const isDoubled = copies.added >= Math.max(DOUBLING.minRows, DOUBLING.minShare * before);
  if (!isDoubled || (distinct < 0.9 * before && copies.added % before !== 0)) return undefined;
  return {
    message: `the rows were doubled: ${plural(copies.added, 'added row')} repeat rows that the file had already; it had ${withCommas(before)}`,
    help: `an export may have been appended twice, so remove the copies; ${ifDeliberate('row-change')}`,
  };
}

export default {
  id: 'row-change',
  level: 'warn',
  summary: 'A large share of the rows gone since the earlier version of the file, or the rows doubled.',
  docs: {
    why: 'A filter that was left on, an export that stopped early or a job that ran twice leaves a file that is valid. The rule reports a loss of a fifth of the rows and at least five, also if the file was deleted, and a file that is left with no rows. Rows that moved to another file of the dataset are not lost, and neither are repeated rows. It needs an earlier version: see [Reviewing changes](../changes.md).',
    howToFix:
      'Write the file again. If the change is deliberate, commit it. To block such a change, set `maxRemovedRows`.',
    example: { earlier: 'id,name\n1,cog\n2,nut\n', bad: 'id,name\n', good: 'id,name\n1,cog\n2,nut\n3,pin\n' },
  },
  needsChange: (change) => !change.table.isMatched || (describeLoss(change) ?? describeDoubling(change)) !== undefined,
  create: (context) => ({
    end() {
      const { change } = context;
      if (change && !change.table.isMatched)
        context.note(`${NOT_MATCHED}, so no values were compared; "primaryKey" can name the key`);
      const details = change && (describeLoss(change) ?? describeDoubling(change));
      if (details) context.report({ ...OF_THIS_CONTENT, identity: 'rows' }, details);
    },
  }),
} satisfies ByteRule;

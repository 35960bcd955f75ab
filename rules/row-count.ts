import type { Rule } from '../src/core/engine/rule/rule';

const rowsText = (count: number): string =>
  `${String(count).replace(/\B(?=(\d{3})+$)/g, ',')} row${count === 1 ? '' : 's'}`;

/** Fingerprints and baselines store a hash of this text, so it must never change. The message can be reworded. */
const identityOf = (rows: number, minRows: number): string =>
  `the file has ${rows === 0 ? 'no rows' : rowsText(rows)}, but needs at least ${rowsText(minRows)}`;

/** Yields the identities for all smaller row counts. So a file that grew, but too little, has no new fault. */
function* identitiesBelow(rows: number, minRows: number): Generator<string> {
  for (let fewer = rows - 1; fewer >= 0; fewer--) yield identityOf(fewer, minRows);
}

/** It leaves out the limit, so that raising the limit does not make an old fault new. */
const excessIdentityOf = (rows: number): string => `${rows} rows, too many`;

/** A file that is still too long has no new fault if it has lost rows, up to this many. */
const MAX_LOST_ROWS = 10_000;

function* identitiesAbove(rows: number): Generator<string> {
  for (let more = rows + 1; more <= rows + MAX_LOST_ROWS; more++) yield excessIdentityOf(more);
}

export default {
  id: 'row-count',
  level: 'error',
  summary: 'A file with fewer rows than `minRows`, or more than `maxRows`.',
  docs: {
    why: 'An export that failed, or a filter that matched nothing, leaves a file that is well formed and nearly empty. Loading it can replace a full table with an empty one. Too many rows can mean that a filter was lost, or that the file is above the limit of its receiver. Broken rows are counted. Rows that contain only delimiters are not.',
    howToFix: 'Export the file again, or change the limit.',
    example: { settings: { minRows: 1 }, bad: 'id,name\n', good: 'id,name\n1,cog\n' },
  },
  parallel: true,
  state: { create: () => ({ rows: 0 }), merge: (state, next) => void (state.rows += next.rows) },
  create: (context) => ({
    rows: (rows) => void (context.state.rows += rows.countDataRows()),
    end() {
      const [{ rows }, { minRows = 0, maxRows = Infinity }] = [context.state, context.settings];
      if (rows > maxRows)
        context.report(
          { identity: excessIdentityOf(rows), aliases: identitiesAbove(rows) },
          {
            message: `the file has ${rowsText(rows)}, but may have at most ${maxRows} ("maxRows")`,
            help: 'check the job that wrote it, split the file, or raise "maxRows"',
          },
        );
      if (rows >= minRows) return;
      context.report(
        { identity: identityOf(rows, minRows), aliases: identitiesBelow(rows, minRows) },
        {
          message: `the file has ${rows === 0 ? 'no rows' : rowsText(rows)}, but needs at least ${minRows} ("minRows")`,
          help: 'check the job that wrote it, or lower "minRows"',
        },
      );
    },
  }),
} satisfies Rule<object, { rows: number }>;

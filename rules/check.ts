import type { Description, RowCondition, Rows, Rule, RuleContext } from '../src/core/engine/rule/rule';

const MAX_SHOWN = { columns: 12, conditionLength: 200, messageLength: 1000 };

/** Lists the values that the condition read, as in: "low" is "12" and "high" is "9". */
function valuesText(context: RuleContext, { columns }: RowCondition, texts: (string | undefined)[]): string {
  const all = columns.map(({ name, field }, index) => {
    const label = field === undefined ? context.quote(name) : context.columnLabel(field);
    return `${label} is ${texts[index] === undefined ? 'missing' : texts[index] === '' ? 'empty' : context.quote(texts[index])}`;
  });
  const hidden = all.length - MAX_SHOWN.columns;
  const shown = hidden > 0 ? [...all.slice(0, MAX_SHOWN.columns), `${hidden} more`] : all;
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}`;
}

function checkerOf(context: RuleContext, name: string, source: string): (rows: Rows) => void {
  const condition = context.compileCondition(source);
  const fields = condition.columns.map(({ field }) => field);
  const firstField = fields.find((field) => field !== undefined);
  const identity = JSON.stringify([name, source]);
  const { message, level } = new Map(Object.entries(context.settings.checkOptions ?? {})).get(name) ?? {};
  const unquoted = (text: string, maxLength: number): string => context.quote(text, maxLength).slice(1, -1);
  const describe = (texts: (string | undefined)[]): Description => {
    const problem = `the check ${context.quote(name)} fails${fields.length > 0 ? ': ' : ''}${valuesText(context, condition, texts)}`;
    return message === undefined
      ? { message: problem, help: `fix the row so that this is true: ${unquoted(source, MAX_SHOWN.conditionLength)}` }
      : { message: `${problem}. ${unquoted(message.trim().replace(/\s*\n\s*/g, ' '), MAX_SHOWN.messageLength)}` };
  };
  // A condition on nothing but `file_name` has one cause for all rows.
  const isAboutFile = fields.length === 0 && condition.warnings.length === 0;
  for (const warning of condition.warnings) context.note(`the check ${context.quote(name)} ${warning}`);
  return (rows) => {
    for (const row of condition.failingRows()) {
      // Read the values now: if a later rule reports an error in one of these cells, its value becomes undefined.
      const texts = fields.map((field) =>
        field === undefined || rows.typedValue(row, field) === null ? undefined : rows.value(row, field),
      );
      const place = { row, field: firstField, identity, keepsValue: true, declaredLevel: level };
      if (isAboutFile) context.reportOnce(identity, place, () => describe(texts));
      else context.report(place, () => describe(texts));
    }
  };
}

export default {
  id: 'check',
  level: 'error',
  summary: "A row in which one of its dataset's `checks` is false.",
  docs: {
    why: 'Each value can be valid while the row makes no sense, for example when an order ships before it is placed. As in SQL, a check passes if its result is null. A check is skipped for a row if a cell that it reads already has an error.',
    howToFix: 'Fix the values that the finding shows, or the condition.',
    example: {
      settings: { columns: { low: 'number', high: 'number' }, checks: { 'in-order': 'low <= high' } },
      bad: 'low,high\n12,9\n',
      good: 'low,high\n9,12\n',
    },
  },
  parallel: true,
  create(context) {
    const checkers = Object.entries(context.settings.checks ?? {}).map(([name, source]) =>
      checkerOf(context, name, source),
    );
    return { rows: (rows) => checkers.forEach((check) => check(rows)) };
  },
} satisfies Rule;

import type { Rule } from '../src/core/engine/rule/rule';

export default {
  id: 'duplicate-row',
  level: 'off',
  summary: 'A row with the same values as an earlier one in its file.',
  docs: {
    why: 'An export that ran twice, or a merge that kept both sides, makes every sum too high. Values are compared as text, with or without quotes. A row that already has an error is skipped. Memory use grows with the file, because every distinct row is kept.',
    howToFix: 'Remove one of the two rows.',
    example: { bad: 'sku,qty\nA1,3\nB2,8\nA1,3\n', good: 'sku,qty\nA1,3\nB2,8\n' },
  },
  optionsSchema: {
    properties: {
      ignoreColumns: {
        description:
          'The names of columns that are not compared, such as a row number. Letter case is ignored, and so is a name that the file does not have.',
        type: 'array',
        items: { type: 'string' },
        default: [],
      },
    },
  },
  create(context) {
    const seen = context.createKeySet();
    const fold = (name = ''): string => name.trim().toLowerCase();
    const ignored = context.options.ignoreColumns.map((name) => fold(name));
    const isCompared = (field: number): boolean => !ignored.includes(fold(context.names[field]));
    return {
      rows(rows) {
        const fields = Array.from({ length: rows.width }, (_, field) => field).filter(isCompared);
        for (let row = 0; row < rows.count; row++) {
          const values = fields.map((field) => rows.value(row, field));
          if (values.length === 0 || values.includes(undefined)) continue;
          const earlier = seen.add(JSON.stringify(values), rows.line(row));
          if (earlier !== undefined)
            context.report({ row }, { message: `the row repeats line ${earlier}`, help: 'remove one of the two rows' });
        }
      },
    };
  },
} satisfies Rule<{ ignoreColumns: string[] }>;

import type { Rule } from '../src/core/engine/rule/rule';

export default {
  id: 'final-newline',
  level: 'off',
  summary: 'A file whose last line has no line ending.',
  docs: {
    why: 'Appending to such a file, or joining it to another, glues two rows together. Adding a row also changes two lines of a diff.',
    howToFix: 'End the last line as the others end.',
    fixes: "Safe: adds the file's own line ending.",
    whySafe:
      'The line ending is no part of a cell, so every cell stays as it was. A last row that is broken, or whose last cell has an error, is left alone: the file may have been cut short, and the missing ending is the sign of that.',
    example: { bad: 'id,n\n1,4', good: 'id,n\n1,4\n' },
  },
  parallel: true,
  create: (context) => ({
    rows(rows) {
      const row = rows.count - 1;
      if (rows.hasLineEnding(row)) return;
      context.report(
        { row },
        { message: 'the file does not end in a newline', help: 'add a line ending after the last line' },
        { safe: true, endLine: true },
      );
    },
  }),
} satisfies Rule;

import type { Rule } from '../src/core/engine/rule/rule';

export default {
  id: 'final-newline',
  level: 'off',
  summary: 'A file whose last line has no line ending.',
  docs: {
    why: 'Appending to such a file, or joining it to another, merges two rows into one. Adding a row also changes two lines of a diff.',
    howToFix: 'Add a line ending after the last line.',
    fixes: "Safe: adds the file's own line ending.",
    whySafe:
      'The line ending is not part of a cell, so no value changes. There is no fix if the last row is broken or its last cell has an error: the file may be cut off, and the missing line ending is evidence of that.',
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

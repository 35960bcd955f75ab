import type { BuiltInRule } from '../src/engine/built-in';
import { dropLines } from './support/edits';

export default {
  id: 'repeated-header',
  level: 'error',
  summary: 'The header again, among the rows.',
  docs: {
    why: 'Joining files, or appending to one, leaves a header that loads as a row of names.',
    mend: 'Remove the line, and skip the header of all files but the first when you join them.',
    fixes: 'Unsafe: drops the line.',
    example: { bad: 'id,n\n1,4\nid,n\n2,5\n', good: 'id,n\n1,4\n2,5\n' },
  },
  createForFaults: (context) => ({
    problems: {
      'repeated-header'(at) {
        const hasMark =
          at.batch.text.bytes[at.entry.start] === 0xef &&
          !context.names[0].startsWith(at.batch.text.slice(at.entry.start, at.entry.start + 3));
        const message = `the header is repeated among the rows${hasMark ? ', after a byte-order mark' : ''}`;
        context.report(
          { row: at.row },
          { message, help: 'remove the line; joining files leaves these behind' },
          dropLines(at),
        );
      },
    },
  }),
} satisfies BuiltInRule;

import type { ByteRule } from '../src/core/engine/rule/bytes';
import { otherFormatIdentity } from './support/identities';

export default {
  id: 'not-csv',
  level: 'error',
  summary:
    'A file that is empty, or is a workbook, an archive, a Git LFS pointer, an HTML page, a table with no line breaks or the like. Also an HTML page among the rows.',
  finds: 'syntax',
  traits: ['other-format'],
  docs: {
    why: 'A reader takes whatever it is given. A login page or an LFS pointer loads as a short table of nonsense, and an empty file as no rows.',
    howToFix: 'Put the real data in its place. No other rule looks at such a file.',
    example: { bad: '<!DOCTYPE html>\n<title>Sign in</title>\n', good: 'id,name\n1,cog\n' },
  },
  parallel: true,
  create: (context) => ({
    end() {
      const { otherFormat } = context.file;
      if (!otherFormat) return;
      const { name, help } = otherFormat;
      const message = name === 'empty' ? 'the file is empty' : `the file is ${name}, not CSV`;
      context.report({ identity: otherFormatIdentity(name) }, { message, help });
    },
  }),
  createForFaults: (context) => ({
    problems: {
      html: ({ row }) =>
        context.report(
          { row },
          {
            message: 'an HTML page starts here, among the rows',
            help: 'a download may have ended in an error page, so rows may be missing; fetch the file again',
          },
        ),
    },
  }),
} satisfies ByteRule;

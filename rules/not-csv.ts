import { type ByteRule, isHtmlWarning } from '../src/core/engine/rule/bytes';
import { otherFormatIdentity } from './support/identities';

const SERVER_WARNING = {
  message: "a server's warning in HTML starts here, among the rows",
  help: 'the program that wrote the file had a problem, so rows may be missing; fix it, and export the file again',
};

export default {
  id: 'not-csv',
  level: 'error',
  summary:
    'A file that is empty or is not CSV, such as a workbook, an archive, a Git LFS pointer, an HTML page or a table with no line breaks. Also an HTML page among the rows.',
  finds: 'syntax',
  traits: ['other-format'],
  docs: {
    why: 'A CSV reader accepts any file. A login page or an LFS pointer loads as a short table of nonsense, and an empty file loads as no rows.',
    howToFix: 'Replace the file with the real data. If the whole file is not CSV, no other rule checks it.',
    example: { bad: '<!DOCTYPE html>\n<title>Sign in</title>\n', good: 'id,name\n1,cog\n' },
  },
  parallel: true,
  create: (context) => ({
    end() {
      const { otherFormat } = context.file;
      if (!otherFormat) return;
      const { id, name, help } = otherFormat;
      const message = id === 'empty' ? 'the file is empty' : `the file is ${name}, not CSV`;
      context.report({ identity: otherFormatIdentity(id) }, { message, help });
    },
  }),
  createForFaults: (context) => ({
    problems: {
      html({ batch, row, entry }) {
        if (isHtmlWarning(batch.text, entry.start)) return context.report({ row }, SERVER_WARNING);
        const help = 'a download may have ended in an error page, so rows may be missing; fetch the file again';
        context.report({ row }, { message: 'an HTML page starts here, among the rows', help });
      },
    },
  }),
} satisfies ByteRule;

import { codePointName } from '../src/core/common/wording';
import { type ByteRule, CR, LF, TAB } from '../src/core/engine/rule/bytes';
import { placeLabel } from './support/common/phrases';
import { loadLimitsOf } from './support/load/limits';

const NAMES: Record<string, string> = {
  '\0': 'NUL',
  '\b': 'backspace',
  '\v': 'vertical tab',
  '\f': 'form feed',
  '\x1a': 'Ctrl-Z',
  '\x1b': 'escape',
  '\x7f': 'delete',
};

/** Returns the length in bytes of the control character at this offset, or 0 if there is none. */
function controlLength(bytes: Buffer, at: number): number {
  const byte = bytes[at];
  if (byte === 0xc2) return bytes[at + 1] >= 0x80 && bytes[at + 1] < 0xa0 ? 2 : 0;
  return Number(byte === 0x7f || (byte < 0x20 && byte !== TAB && byte !== LF && byte !== CR));
}

export default {
  id: 'control-character',
  level: 'warn',
  summary: 'NUL, Ctrl-Z and other control characters, except tabs and line breaks.',
  finds: 'syntax',
  docs: {
    why: 'Control characters are invisible. PostgreSQL rejects NUL, and some Windows programs stop reading at Ctrl-Z. Characters from U+0080 to U+009F usually mean that the text was decoded with the wrong code page.',
    howToFix: 'Remove them in the program that writes the data.',
    example: { bad: 'id,name\n1,cog\0\n', good: 'id,name\n1,cog\n' },
  },
  parallel: true,
  create: (context) => ({
    bytes(batch) {
      const { bytes, syntax } = batch.text;
      for (const span of batch.suspectSpans()) {
        let start = span.start;
        while (start < span.end && (controlLength(bytes, start) === 0 || syntax.delimiter.includes(bytes[start])))
          start++;
        if (start === span.end || batch.hasError(span.row, span.field)) continue;
        const isCell = span.field >= 0 && span.field < batch.width && batch.hasValue(span.row, span.field);
        const failsLoad = isCell && loadLimitsOf(context.file)?.acceptsNul === false;
        if (failsLoad && bytes.subarray(span.start, span.end).includes(0)) continue;
        const end = start + controlLength(bytes, start);
        context.report({ ...span, start, end }, () => {
          const character = batch.text.slice(start, end);
          const name = character in NAMES ? ` (${NAMES[character]})` : '';
          return {
            message: `control character ${codePointName(character)}${name} in ${placeLabel(context, span.field)}`,
            help: character > '\x7f' ? 'text in a Windows code page may have been read as ISO-8859-1' : 'remove it',
          };
        });
      }
    },
  }),
} satisfies ByteRule;

import { quoted } from '../../../src/core/common/wording';
import { type ByteContext, type Entry, isFence, type Text } from '../../../src/core/engine/rule/bytes';

/** Names a column, or the whole line if `field` is negative. The result follows "in" in a message. */
export function placeLabel(context: ByteContext, field: number): string {
  return field < 0 ? 'this line' : context.columnLabel(field);
}

export function delimiterLabel(delimiter: string): string {
  return delimiter === '\t' ? 'tab' : quoted(delimiter);
}

export const linesOf = (text: Text, { start, next }: Entry): string[] => text.slice(start, next).split(/[\r\n]+/);

/** Returns text to add to a preamble or footer message if the entry has a Markdown code fence, and "" otherwise. */
export function fenceRemark(text: Text, entry: Entry): string {
  return linesOf(text, entry).some(isFence) ? ', with a Markdown code fence' : '';
}

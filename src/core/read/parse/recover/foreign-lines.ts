// Recognizes lines that cannot be part of a neighboring row: comments, code fences and space-separated rows.
import type { Expectation } from '../sample/table-info';
import type { Text } from '../strict/text';
import { isSpacedRow } from './spaced-row';

export type ForeignLine = 'comment' | 'fence' | 'spaces';

const FENCE = /^(?:```|~~~)[`~]*\w*\s*$/;
const COMMENT = /^(?:#(?!\d|N\/A|[A-Z/0]+[!?])|\/\/|\/\*|-- |[;%] )/;
const IS_INITIAL = Uint8Array.from({ length: 256 }, (_, byte) => Number('`~#/-;%'.includes(String.fromCharCode(byte))));
const PEEK_BYTES = 40;
const SAMPLED_ROWS = 100;

export function isFence(line: string): boolean {
  return FENCE.test(line);
}

function markedLineAt(text: Text, start: number, { sample }: Expectation): ForeignLine | undefined {
  const initial = text.bytes[start];
  if (IS_INITIAL[initial] !== 1 || text.isDelimiter(start)) return undefined;
  const line = text.slice(start, Math.min(text.lineEnd(start), start + PEEK_BYTES));
  if (isFence(line)) return 'fence';
  if (!COMMENT.test(line)) return undefined;
  // Colors, hashtags and paths also start like comments. They are data if several sampled rows start the same way.
  const alike = sample.rows(SAMPLED_ROWS).filter((row) => sample.text.bytes[row.start] === initial);
  return alike.length > 1 && !text.isSpace(start + 1) ? undefined : 'comment';
}

export function foreignLineAt(text: Text, start: number, expected: Expectation): ForeignLine | undefined {
  return markedLineAt(text, start, expected) ?? (isSpacedRow(text, start, expected) ? 'spaces' : undefined);
}

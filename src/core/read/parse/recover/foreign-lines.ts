// Recognizes lines that cannot be part of a neighboring row: comments, drawn lines, a server's warnings and more.
import type { Expectation } from '../sample/table-info';
import type { Text } from '../strict/text';
import { isSpacedRow } from './spaced-row';

export type ForeignLine = 'comment' | 'fence' | 'dashes' | 'warning' | 'spaces';

const FENCE = /^(?:```|~~~)[`~]*\w*\s*$/;
const COMMENT = /^(?:#(?!\d|N\/A|[A-Z/0]+[!?])|\/\/|\/\*|-- |[;%] )/;
/** Matches a line that is drawn with dashes, with or without a caption between them. */
const DASHES = /^(?:--|[-=_*]{3,}[-=_*+| ]*|([-=*]{2,}) ?\w[\w .:]* ?\1)\s*$/;
/** Matches what PHP prints in the middle of its output, as HTML or as plain text. */
const WARNING =
  /^<br ?\/?>\s*$|^(?:<br ?\/?>)?(?:<b>|PHP )?(?:Warning|Notice|Deprecated|\w+ error)(?:<\/b>:|: .* on line \d+\s*$)/;
/** Matches the messages of database clients, such as "WARNING:  ..." and "mysql: [Warning] ...". */
const CLIENT_WARNING =
  /^(?:psql:\S* )?(?:WARNING|NOTICE|ERROR|FATAL)(?: \d+ \(\w+\))?: |^m\w+: \[Warning\] |^(?:Warning|Deprecated|Fatal error): |^ORA-\d{5}: |^Msg \d+, Level \d|^Changed database context /;
const IS_INITIAL = Uint8Array.from({ length: 256 }, (_, byte) =>
  Number('`~#/-;%=_*<CDEFMNOPWmp'.includes(String.fromCharCode(byte))),
);
const PEEK_BYTES = 400;
const SAMPLED_ROWS = 100;

export function isFence(line: string): boolean {
  return FENCE.test(line);
}

/** True if the line at `start` is a server's warning in HTML, or the line break that comes with one. */
export function isHtmlWarning(text: Text, start: number): boolean {
  if (text.bytes[start] !== 0x3c) return false;
  const [line, next] = [start, text.nextLine(start)].map((at) =>
    text.slice(at, Math.min(text.lineEnd(at), at + PEEK_BYTES)),
  );
  return WARNING.test(line) && (line.includes('<b>') || (WARNING.test(next) && next.includes('<b>')));
}

function markedLineAt(text: Text, start: number, { sample }: Expectation): ForeignLine | undefined {
  const initial = text.bytes[start];
  if (IS_INITIAL[initial] !== 1 || text.isDelimiter(start)) return undefined;
  const line = text.slice(start, Math.min(text.lineEnd(start), start + PEEK_BYTES));
  if (isFence(line)) return 'fence';
  if (DASHES.test(line)) return 'dashes';
  if (initial === 0x3c ? isHtmlWarning(text, start) : WARNING.test(line)) return 'warning';
  // In a log, the rows themselves can be such messages.
  const isLog = (): boolean => sample.values(0, SAMPLED_ROWS).some((value) => CLIENT_WARNING.test(value));
  if (CLIENT_WARNING.test(line) && !isLog()) return 'warning';
  if (!COMMENT.test(line)) return undefined;
  // Colors, hashtags and paths also start like comments. They are data if several sampled rows start the same way.
  const alike = sample.rows(SAMPLED_ROWS).filter((row) => sample.text.bytes[row.start] === initial);
  return alike.length > 1 && /^.[^\s#]/.test(line) ? undefined : 'comment';
}

export function foreignLineAt(text: Text, start: number, expected: Expectation): ForeignLine | undefined {
  return markedLineAt(text, start, expected) ?? (isSpacedRow(text, start, expected) ? 'spaces' : undefined);
}

import { matcherOf, withErrorLocation } from '../../../patterns/regex/matcher';
import { filledCount } from '../sample/header-signs';
import { CellKind, kindOfField } from '../sample/profile';
import type { TableInfo } from '../sample/table-info';
import { valueOf } from '../strict/field';
import { readStrict } from '../strict/read-strict';
import type { Field, ParsedRecord, StrictRecord } from '../strict/record';
import { Text } from '../strict/text';
import { unwrap } from './careful';
import { foreignLineAt } from './foreign-lines';
import { readWithOtherDelimiter } from './other-delimiter';
import { conflictMarker, containsOnlyControls, opensHtmlPage } from './other-lines';
import { MAX_FOOTER_LINES } from './other-table';
import { Rejoiner } from './rejoin';
import { endsInLoneQuote } from './row-start';
import { isSpacedRow } from './spaced-row';

/** Where the footer starts. The lines from `start` to `declaredStart` were detected, but are not in the config. */
export interface Footer {
  start: number;
  declaredStart: number;
}

const FOOTER_WORDS =
  /^\s*(?:[(*#©]|\\\.$|[-=_`~]{3}|\d[\d,.]* (?:rows?|records?|lines?)\b|(?:grand |sub)?totals?\b|(?:sum|summe|gesamt|count|rows|records|row count|record count|sources?|notes?|generated|exported|created|printed|copyright|end|eof|trailer|trl|page \d+)\b)/i;

/** Yields the start of each line between `floor` and `end`, from the last line to the first. */
function* linesUpward(text: Text, floor: number, end: number): Generator<number> {
  for (let start = end; start > floor;) {
    start = text.lineStart(start - 1, floor);
    yield start;
  }
}

/** Returns the start of the lines at the end of the text that `footer` declares with a count or a pattern. */
export function declaredStart(text: Text, floor: number, { footer }: Pick<TableInfo, 'footer'>): number {
  let start = text.bytes.length;
  if (footer === undefined || footer === 'auto') return start;
  const pattern = typeof footer === 'object' ? matcherOf(footer.pattern) : undefined;
  let count = 0;
  for (const line of linesUpward(text, floor, start)) {
    const content = text.slice(line, text.lineEnd(line));
    const place = (): string => `line ${text.countLines(line, text.bytes.length - 1) + 1} from the end`;
    if (pattern ? withErrorLocation(place, () => pattern.test(content)) : count++ < (footer as number)) start = line;
    else if (!pattern || content.trim() !== '') break;
  }
  return start;
}

function readLine(text: Text, start: number): StrictRecord {
  return readStrict(new Text(text.bytes.subarray(0, text.nextLine(start)), text.syntax), start);
}

/** True if the line opens a quoted value that continues below and completes a row. Such a line is not a footer. */
function opensRow(text: Text, line: ParsedRecord, { width }: TableInfo): boolean {
  const record = readStrict(text, line.start);
  return record.isWellFormed && record.isMultiline && record.fields.length === width;
}

/** True if an irregular line starts a footer, rather than being a broken row or the rest of one. */
function opensFooter(text: Text, [above, line, ...below]: ParsedRecord[], table: TableInfo): boolean {
  const [first] = line.fields;
  const value = valueOf(text, first);
  if (kindOfField(text.bytes, first) !== CellKind.text || containsOnlyControls(text, line.start)) return false;
  if (opensRow(text, line, table)) return false;
  const isSetApart = filledCount(text, above) === 0;
  const isOutlier = table.sample.profile(0).isOutlier(text.bytes, first);
  const isWorded = FOOTER_WORDS.test(value);
  if (line.fields.length === table.width) return (isSetApart && (isOutlier || isWorded)) || (isOutlier && isWorded);
  // An export that has labels above its table often has more below it.
  const areLabels =
    table.tableStart > 0 &&
    below.length > 0 &&
    [line, ...below].every(({ fields }) => 2 * fields.length <= table.width);
  if (isSetApart && areLabels) return true;
  if (line.fields.length > 1) return isWorded ? isOutlier || isSetApart : isOutlier && isSetApart;
  if (isSetApart || isWorded) return true;
  // One line may be a row that was cut short, but several lines without a delimiter are not.
  const areNotes = table.width > 2 && below.length > 0 && below.every(({ fields }) => fields.length === 1);
  const isUnlikeRow = isOutlier || areNotes || foreignLineAt(text, line.start, table) === 'dashes';
  // The rest of a split value seldom starts with a capital, but a signature does.
  if (areNotes && isOutlier && /^\p{Lu}/u.test(value)) return true;
  return isUnlikeRow && !new Rejoiner(text, table, text.bytes.length).rejoin(above);
}

/** True if the last line has the table's width and ends in a field of over 2 bytes. Then no footer is looked for. */
function endsInRow(text: Text, floor: number, end: number, { width }: TableInfo): boolean {
  const start = text.lineStart(Math.max(floor, end - 1), floor);
  const { fields } = readStrict(text, start);
  const isFilled = ({ start, end }: Field): boolean => end - start > 2;
  return fields.length === width && isFilled(fields[width - 1]);
}

/** True if the line is a row with another delimiter. Footers such as "(12 rows affected)" do not count. */
function hasOtherDelimiter(text: Text, line: StrictRecord, table: TableInfo): boolean {
  const other = readWithOtherDelimiter(text, line, table)?.delimiter;
  if (other !== undefined && other !== ' ') return true;
  const splitsAtSpaces = other === ' ' || isSpacedRow(text, line.start, table);
  return splitsAtSpaces && !FOOTER_WORDS.test(text.slice(line.start, line.end));
}

function undeclaredStart(text: Text, floor: number, end: number, table: TableInfo): number {
  if (end > floor && endsInRow(text, floor, end, table)) return end;
  const lines: ParsedRecord[] = [];
  for (const start of linesUpward(text, floor, end)) {
    if (opensHtmlPage(text, start, table.width)) return end;
    if (conflictMarker(text, start)) break;
    const line = readLine(text, start);
    lines.unshift(line);
    const isRow = line.fields.length === table.width && filledCount(text, line) > (table.width > 2 ? 1 : 0);
    const endsValue = line.fields.some((field) => endsInLoneQuote(text, field));
    if (isRow || endsValue || unwrap(text, line)?.length === table.width) break;
    if (hasOtherDelimiter(text, line, table) || lines.length > MAX_FOOTER_LINES) break;
  }
  let first = lines.findIndex(
    (line, index) => index > 0 && !text.isComment(line.start) && opensFooter(text, lines.slice(index - 1), table),
  );
  if (first < 0) return end;
  // Up to two empty lines before a footer count as part of it.
  for (let gap = 0; gap < 2 && first > 1 && filledCount(text, lines[first - 1]) === 0; gap++) first--;
  return lines[first].start;
}

/** Finds the footer at the end of a file's text. The search does not go back past the offset `floor`. */
export function findFooter(text: Text, floor: number, table: TableInfo): Footer {
  const declared = declaredStart(text, floor, table);
  const start = table.width > 1 ? undeclaredStart(text, floor, declared, table) : declared;
  return { start, declaredStart: table.footer === 'auto' ? start : declared };
}

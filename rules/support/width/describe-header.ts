// The messages for a header that has more or fewer fields than the rows.
import { plural, quoted } from '../../../src/core/common/wording';
import { hasSpacesForDelimiters } from '../../../src/core/read/detect/header-below';
import { type Details, type EntryAt, CellKind } from '../../../src/core/engine/rule/bytes';
import { delimiterLabel } from '../common/phrases';

const SAMPLED_ROWS = 20;

/** True if the rows seem to start with row names. R's write.table adds them, but no column name for them. */
function hasRowNames({ batch: { table, width }, entry: { fields } }: EntryAt): boolean {
  const { sample, names = [] } = table;
  const [rows, firsts] = [sample.rows(SAMPLED_ROWS), sample.values(0, SAMPLED_ROWS)];
  if (fields.length !== width - 1 || rows.length === 0 || new Set(firsts).size < firsts.length) return false;
  // A first name such as "id" or "date" fits the first field, so the missing name belongs to a later column.
  if (/(?:\b|_)(?:id|no|nr|index|row|key|date)$/i.test(names[0])) return false;
  const isNumeric = (column: number): boolean => sample.profile(column).share(CellKind.number) > 0.5;
  const isMatrix = !isNumeric(0) && fields.length > 1 && fields.every((_, index) => isNumeric(index + 1));
  const isQuotedAsByR = [...fields, ...rows.map((row) => row.fields[0])].every(({ form }) => form === 'quoted');
  const areNumbered = firsts.every((name, index) => name === String(index + 1));
  return isMatrix || areNumbered || (isQuotedAsByR && rows[0].fields.some(({ form }) => form === 'plain'));
}

export function describeHeader(at: EntryAt): Details {
  const { width, table } = at.batch;
  const { fields } = at.entry;
  const message = `the header has ${plural(fields.length, 'name')}, but the rows have ${plural(width, 'field')}`;
  const last = fields[fields.length - 1];
  if (fields.length > width && last.start === last.end)
    return { message: `${message}: the header ends in a trailing delimiter`, help: 'remove the delimiter at its end' };
  if (fields.length < width && table.sample.values(width - 1, SAMPLED_ROWS).every((value) => value === '')) {
    return {
      message: `${message}: each row ends in a trailing delimiter`,
      help: 'remove the delimiter at the end of each row, or add one to the header',
    };
  }
  const spaced = table.names?.find(
    (name) => /\S {2,}\S/.test(name) || (fields.length === 1 && hasSpacesForDelimiters(name, width)),
  );
  if (fields.length < width && spaced !== undefined)
    return {
      message: `${message}: ${quoted(spaced)} seems to have spaces instead of a delimiter`,
      help: `put ${delimiterLabel(table.syntax.options.delimiter)} between the names`,
    };
  const hasNumberPairs =
    table.syntax.options.delimiter === ',' &&
    table.sample.rows(5).every(({ start, end }) => /\d,\d{1,2}(,|$)/.test(table.sample.text.slice(start, end)));
  if ((!hasNumberPairs || fields[0].form === 'quoted') && hasRowNames(at))
    return {
      message: `${message}: the first field seems to contain row names, as R writes them`,
      help: 'put a name and a delimiter at the start of the header; in R, write with col.names = NA or row.names = FALSE',
    };
  if (fields.length > width)
    return {
      message,
      help: 'remove the extra names, or put a name that contains the delimiter in quotes; if the rows leave off empty fields at their end, add a delimiter for each such field',
    };
  return {
    message,
    help: `add the missing names${hasNumberPairs ? ', unless the rows have decimal commas, which need quotes' : ''}`,
  };
}

// Splits rows and fields as Python's csv module does, but also accepts multi-character delimiters.
import { lineCounter, type ReaderOptions, type ReadRow } from './options';

type ParserState = 'start' | 'plain' | 'quoted' | 'after-quote';

type PythonOptions = Pick<ReaderOptions, 'delimiter' | 'quote' | 'escape' | 'escapeUnquoted' | 'trim'>;

/** Reads the first row, and all others that start before the offset `until`. An empty line is a row with no cells. */
export function readLikePython(input: string, options: PythonOptions, until = Infinity): ReadRow[] {
  const { delimiter, quote, escape, escapeUnquoted, trim } = options;
  const doublesQuotes = escape === quote;
  const rows: ReadRow[] = [];
  const lineOf = lineCounter(input);
  let [cells, cell, rowStart]: [string[], string, number] = [[], '', 0];
  let state = 'start' as ParserState;
  const endCell = (): void => {
    cells.push(cell);
    [cell, state] = ['', 'start'];
  };

  for (let at = 0; at < input.length; at++) {
    const character = input[at];
    if (character === escape && !doublesQuotes && state !== 'after-quote') {
      // Sequences such as \N have a special meaning in a database dump, so they are shown unchanged.
      const isKept = escapeUnquoted && /^[\w.]/.test(input[at + 1] ?? '');
      const length = escapeUnquoted && input.startsWith('\r\n', at + 1) ? 2 : 1;
      cell += input.slice(isKept ? at : at + 1, at + 1 + length) || '\n';
      at += length;
      if (state === 'start') state = 'plain';
    } else if (state === 'quoted') {
      if (character === quote) state = doublesQuotes ? 'after-quote' : 'plain';
      else cell += character;
    } else if (character === '\n' || character === '\r') {
      if (at > rowStart) endCell();
      if (character === '\r' && input[at + 1] === '\n') at++;
      rows.push({ cells, line: lineOf(rowStart) });
      [cells, rowStart] = [[], at + 1];
      if (rowStart >= Math.max(until, 1)) return rows;
    } else if (character === quote && state !== 'plain') {
      if (state === 'after-quote') cell += character;
      state = 'quoted';
    } else if (trim && character === ' ' && state === 'start') continue;
    else if (input.startsWith(delimiter, at)) {
      endCell();
      at += delimiter.length - 1;
    } else {
      cell += character;
      state = 'plain';
    }
  }
  if (input.length > rowStart) rows.push({ cells: [...cells, cell], line: lineOf(rowStart) });
  return rows;
}

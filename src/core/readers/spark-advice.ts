import { QUOTE_MODES } from '../model/settings';
import type { ReaderOptions } from './options';
import { readLikeSpark } from './spark';

type Change = [option: string, change: Partial<ReaderOptions>];

function changesTo(options: ReaderOptions): Change[] {
  const otherEscape = options.escape === '\\' ? options.quote : '\\';
  const changes: Change[] = [
    [`escape=${otherEscape === '\\' ? "'\\\\'" : `'${otherEscape}'`}`, { escape: otherEscape }],
    ['multiLine=true', { multiline: true }],
    ['ignoreLeadingWhiteSpace=true and ignoreTrailingWhiteSpace=true', { trim: true }],
    ...QUOTE_MODES.map((mode): Change => [`unescapedQuoteHandling=${mode}`, { mode }]),
  ];
  const withMultiline = changes
    .filter((_, index) => index !== 1)
    .map(([option, change]): Change => [`multiLine=true and ${option}`, { ...change, multiline: true }]);
  return [...changes, ...withMultiline];
}

/** Names the Spark option that reads the record at the start of `input` as it was meant, if one does. */
export function sparkAdvice(
  input: Buffer,
  options: ReaderOptions,
  until: number,
  meant: readonly string[],
): string | undefined {
  const readsAsMeant = (change: Partial<ReaderOptions>): boolean => {
    const rows = readLikeSpark(input, { ...options, ...change }, until);
    return (
      rows?.length === 1 &&
      rows[0].cells.length === meant.length &&
      meant.every((cell, index) => cell === (rows[0].cells[index] ?? ''))
    );
  };
  if (readsAsMeant({})) return undefined;
  const found = changesTo(options).find(([, change]) => readsAsMeant(change));
  return found && `Spark reads this row as meant with ${found[0]}`;
}

// Describes the valid CSV that a program cannot load. The rule about loading reports it.
import { codePointName, quoted } from '../../common/wording';
import type { FileFacts } from '../../contract/table/columns';
import type { ColumnType } from '../../model/settings';
import type { Batch } from '../../read/parse/scan/batch';
import type { SyntaxOptions } from '../../read/parse/strict/syntax';
import { type Codec, misreadCharacter } from './encodings';
import { ValueTrait } from './traits';

export interface LoadProblem {
  /** For a field or a value, this completes a sentence whose subject is that field or value. */
  message: string;
  help: string;
}

export interface WrittenField {
  field: number;
  /** The field as it is in the file, with its quotes. */
  raw: string;
  value: string;
  isQuoted: boolean;
  /** The start of the field's row, as it is in the file. */
  row: string;
}

export interface FieldLimit {
  /** Only a field that has a match is tested. The regular expression is global, and gets UTF-8 bytes as Latin-1. */
  sign: RegExp;
  problem(field: WrittenField): (LoadProblem & { isFixedByQuotes?: boolean }) | undefined;
}

export interface ValueLimit extends LoadProblem {
  /** The limit is for a value that has all of these `ValueTrait` bits. */
  traits: number;
  /** Default: every type. */
  type?: ColumnType;
}

export interface LoadLimits {
  program: string;
  /** True if a quote in the middle of an unquoted field opens a quoted section. */
  opensQuotesAnywhere(file: FileFacts): boolean;
  skipsBlankLines: boolean;
  acceptsNul: boolean;
  /** True if rows may end in LF and in CRLF in one file. */
  acceptsMixedEndings: boolean;
  /** True if the code can trim a column only after its quotes are gone. */
  trimsInsideQuotes: boolean;
  /** Returns the reason why no row of the file can be loaded. */
  fileProblem(file: FileFacts): LoadProblem | undefined;
  fieldLimits(file: FileFacts): FieldLimit[];
  valueLimits: ValueLimit[];
  /** Returns a test for rows that are too large, if the file can have any. */
  rowLimit?(file: FileFacts): ((batch: Batch, row: number) => LoadProblem | undefined) | undefined;
}

export const AS_STRING = 'declare the column as "string"';

export const CONVERT_TO_UTF8 = 'set "encoding": "utf-8", and convert the file with --fix';

/** The values that the loading code of no program converts. */
export const COMMON_VALUE_LIMITS: ValueLimit[] = [
  {
    traits: ValueTrait.beyondCalendar,
    message: 'is outside the years 1 to 9999, which are all that the loading code converts',
    help: `if it means "missing", add it to "nullValues"; otherwise ${AS_STRING}`,
  },
  {
    traits: ValueTrait.vagueZone,
    message: 'has a time zone name that the loading code cannot turn into one certain offset',
    help: `write an offset such as +01:00, or with a date a region such as Europe/Paris; or ${AS_STRING}`,
  },
  {
    traits: ValueTrait.unconvertible,
    message: 'is written in a way that the loading code would convert to another value',
    help: `write it like the other values of the column, or ${AS_STRING}`,
  },
];

/** Returns the limit for the characters that a program's version of the encoding does not have. */
export function codecLimits(program: string, codec: Codec | undefined, encoding: string): FieldLimit[] {
  const misreads = codec?.misreads;
  if (!misreads) return [];
  const problem = ({ value }: WrittenField): LoadProblem | undefined => {
    const character = misreadCharacter(value, encoding, misreads);
    if (character === undefined) return undefined;
    const message = `contains ${quoted(character)} (${codePointName(character)}), which ${program} cannot read in ${encoding}`;
    return { message, help: CONVERT_TO_UTF8 };
  };
  return [{ sign: /[\x80-\xff]/g, problem }];
}

/** Inside quotes, csvlint keeps a backslash before a delimiter or a line break. In a dump, it may well be an escape. */
export function quotedEscapeLimit({ delimiter }: SyntaxOptions): FieldLimit {
  const isEscapable = ([, next]: string[]): boolean => /[\r\n]/.test(next) || next === delimiter;
  const problem = {
    message: 'has a backslash inside quotes that may be an escape, or part of the text',
    help: 'remove the backslash, or double it to keep it',
  };
  return {
    sign: /\\/g,
    problem: ({ raw, isQuoted }) => (isQuoted && [...raw.matchAll(/\\([^])/g)].some(isEscapable) ? problem : undefined),
  };
}

/** A dump writes the text \N as \\N. csvlint takes both for the missing value, if that is one of the `nullValues`. */
export function escapedNullLimit(isAffected: (field: number) => boolean): FieldLimit {
  const problem = {
    message: 'is the text \\N, which csvlint cannot tell from a missing value',
    help: 'if it is missing, write it with one backslash; if it is text, take "\\\\N" out of the "nullValues" of the column',
  };
  return { sign: /\\\\N/g, problem: ({ raw, field }) => (raw === '\\\\N' && isAffected(field) ? problem : undefined) };
}

/** True if \N means "missing" in this field. */
export function hasDumpNull({ columns, settings }: FileFacts, field: number): boolean {
  return columns.find((column) => column.field === field)?.nullValues.has('\\N') ?? settings.nullValues.includes('\\N');
}

export function encodingProblem(program: string, codec: Codec | undefined, file: FileFacts): LoadProblem | undefined {
  const { encoding, sections } = file.encoding;
  if (codec && !sections) return undefined;
  const what = sections ? 'a file that has two encodings' : `the encoding ${encoding}`;
  return { message: `${program} cannot read ${what}`, help: CONVERT_TO_UTF8 };
}

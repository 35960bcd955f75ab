import type { Decoding } from '../../decode/text-stream';
import type { SkippedLines } from '../../../model/settings';
import type { Syntax } from '../strict/syntax';
import type { Sample } from './sample';

/** Where things are at the top of a file. Offsets are into its decoded text. */
export interface Layout {
  /** The end of the lines that the config lets the parser skip. */
  declaredEnd: number;
  /** The start of the header, or of the first row when there is none. */
  tableStart: number;
  /** The end of the header. The rows that `belowHeader` skips come next. */
  headerEnd: number;
  dataStart: number;
  /** The header's names as they were meant. */
  names: string[] | undefined;
  /** How many fields a row has. */
  width: number;
}

/** All that the parser needs to know. Nothing in it changes as the file is read. */
export interface TableInfo extends Layout {
  decoding: Decoding;
  syntax: Syntax;
  sample: Sample;
  footer: SkippedLines | undefined;
  maxRecordBytes: number;
  /** A line break in quotes is no fault. */
  multiline: boolean;
  /** An earlier pass has met a second table. Only then does a record change how later ones are read. */
  hasOtherTable: boolean;
}

/** What a record is compared with. */
export interface Expectation {
  width: number;
  sample: Sample;
  names?: string[] | undefined;
}

import type { Decoding } from '../../decode/text-stream';
import type { SkippedLines } from '../../../model/settings';
import type { Syntax } from '../strict/syntax';
import type { Sample } from './sample';

/** The positions of the preamble, the header and the first row, as offsets into the file's decoded text. */
export interface Layout {
  /** The end of the preamble lines that the config says to skip. */
  declaredEnd: number;
  /** The start of the header, or of the first row when there is none. */
  tableStart: number;
  /** The end of the header. The rows that `belowHeader` skips come next. */
  headerEnd: number;
  dataStart: number;
  /** The column names, with any quoting faults in the header corrected. */
  names: string[] | undefined;
  /** How many fields a row has. */
  width: number;
}

/** Everything the parser needs to know about a table. None of it changes while the file is read. */
export interface TableInfo extends Layout {
  decoding: Decoding;
  syntax: Syntax;
  sample: Sample;
  footer: SkippedLines | undefined;
  maxRecordBytes: number;
  /** True if quoted values may contain line breaks. */
  multiline: boolean;
  /** True if an earlier pass found a second table. Only then can a record affect how later ones are read. */
  hasOtherTable: boolean;
}

/** What a row of the table should look like. Broken records are compared with this. */
export interface Expectation {
  width: number;
  sample: Sample;
  names?: string[] | undefined;
  tableStart?: number;
}

// Builds the findings that a report lists.
import { shorten } from '../common/wording';
import type { Finding, Severity, TextEdit } from '../model/report';
import type { Batch, Span } from '../read/parse/scan/batch';
import type { ByteFix, BytePlace, Details, LazyDetails } from './rule/bytes';
import type { FileFacts } from '../contract/table/columns';
import { Locator } from './locate';
import { MAX_SHOWN_CHARACTERS, previewReader } from './reader-preview';
import { dialectsAfterFix, parsesStrictly, promisedCells } from './strict-check';

/** What a rule passed to one call of `report` or `reportOnce`. */
export interface Hit {
  rule: string;
  /** True if the rule has `finds: 'type'`: it reports values that are not of their column's type. */
  failsType: boolean;
  severity: Severity;
  place: BytePlace;
  details: LazyDetails;
  fix: ByteFix | undefined;
}

export interface PlacedHit extends Hit {
  span: Span;
}

export function detailsOf({ details }: Pick<Hit, 'details'>): Details {
  return typeof details === 'function' ? details() : details;
}

/** Leaves out the keys that are undefined, so that a report equals its own JSON. */
function withoutGaps(finding: Finding): Finding {
  const present: Record<string, unknown> = {};
  for (const key in finding)
    if (finding[key as keyof Finding] !== undefined) present[key] = finding[key as keyof Finding];
  return present as unknown as Finding;
}

const FILE_START = { line: 1, column: 1, endLine: 1, endColumn: 1 };

export function describeWholeFile(hit: Hit, fingerprint: string): Finding {
  const { rule, severity, fix } = hit;
  const { message, help } = detailsOf(hit);
  return withoutGaps({ rule, severity, ...FILE_START, message, help, fixable: fix?.safe ?? false, fingerprint });
}

/** Builds the findings of one batch. It is fastest if it is called in the order of their positions. */
export class Describer {
  private readonly locator: Locator;

  constructor(
    private readonly file: FileFacts,
    private readonly batch: Batch,
  ) {
    this.locator = new Locator(batch);
  }

  /** Builds a finding that has a position but no message. Used when the terminal report will not show it in full. */
  placeOnly({ rule, severity, span: { row, field, start } }: PlacedHit): Finding {
    const { line, column } = this.locator.positionOf(row, start);
    return {
      rule,
      severity,
      line,
      column,
      endLine: line,
      endColumn: column,
      field: field < 0 ? undefined : field + 1,
      message: '',
      fixable: false,
      fingerprint: '',
    };
  }

  describe(hit: PlacedHit, fingerprint: string, wantsEdits: boolean): Finding {
    const { batch, file } = this;
    const { row, field, start, end } = hit.span;
    const details = detailsOf(hit);
    const { line, column, endLine, endColumn, excerpt } = this.locator.locate(row, start, end);
    const { help, asRead, meant } = previewReader(
      file,
      batch,
      row,
      field,
      details,
      hit.failsType && !details.loadsAsText,
    );
    const name = file.table.names?.[field];
    return withoutGaps({
      rule: hit.rule,
      severity: hit.severity,
      line,
      column,
      endLine,
      endColumn,
      row: batch.roleOf(row) === 'row' ? batch.recordsBefore(row) + 1 : undefined,
      field: field < 0 ? undefined : field + 1,
      columnName: name === undefined ? undefined : shorten(name, MAX_SHOWN_CHARACTERS),
      message: details.message,
      help,
      asRead,
      meant,
      excerpt,
      fixable: hit.fix?.safe ?? false,
      edits: wantsEdits ? this.editsOf(hit) : undefined,
      fingerprint,
    });
  }

  /** Returns the edits of a fix, if they give a well-formed row with the expected cells without any other fix. */
  private editsOf({ fix, span: { row } }: PlacedHit): TextEdit[] | undefined {
    const change = fix && 'change' in fix ? fix.change() : undefined;
    if (!change || change.edits.length === 0) return undefined;
    const { edits } = change;
    if (!parsesStrictly(this.batch, row, edits, promisedCells(this.batch, row, [change]), dialectsAfterFix(this.file)))
      return undefined;
    return edits.map(({ start, end, text }) => {
      const { line, column } = this.locator.positionOf(row, start);
      const to = this.locator.positionOf(row, end);
      return { line, column, endLine: to.line, endColumn: to.column, text };
    });
  }
}

import { compareText } from '../common/wording';
import type { Finding, Severity } from '../model/report';
import type { Batch, Span } from '../read/parse/scan/batch';
import type { ByteFix, BytePlace } from './rule/bytes';
import { leavesRowsUnchecked } from '../contract/table/columns';
import type { TypedTable } from '../contract/table/open';
import { Describer, describeWholeFile, detailsOf, type Hit, type PlacedHit } from './describe';
import { contentDigest, type Fault, FaultyRow, fingerprintOf, type Sha256, subjectOf } from './fingerprint';
import { KnownFaults, type KnownOptions } from './known-faults';
import { addToGroup, countFinding, emptyTally, Fixability, fixabilityOf, mergeTally, type Tally } from './tally';

const MAX_LINES = 100;
/**
 * A baseline gets one fault for each place of a grouped finding (see `reportOnce`), up to this many. All further places
 * are stored as one fault, so that the baseline does not grow larger than the data file.
 */
const MAX_KNOWN_PLACES = 10_000;

export interface CollectorOptions extends KnownOptions {
  path: string;
  /** How many findings of each rule to list. 0 only counts them. */
  listed: number;
  /**
   * The terminal report shows only this many findings of one rule and column in full, so the rest get only a position.
   * If this is set, no fingerprints are computed, because that report shows none.
   */
  foldsAfter?: number;
  /** Findings that have a fix carry its edits. */
  wantsEdits?: boolean;
  /** Rows outside this range of lines get no findings, except grouped findings. */
  lines?: { from: number; to: number };
  /** Called for every error that is in a row, even if the error is not listed. */
  onRowError?: (row: number, hit: Hit) => void;
  /** Called for every fix. Fixes with the same `key` belong to one grouped finding. */
  onFix?: (fix: ByteFix, row: number, key: string | undefined) => void;
}

/** A grouped finding that is still growing. `finding` is undefined if it is only counted, or all places are known. */
interface OpenGroup {
  finding: Finding | undefined;
  severity: Severity;
  /** A version 1 baseline covers all its places. */
  isWhollyKnown: boolean;
  places: number;
  isRestKnown?: boolean;
  lastLine: number;
}

/** Counts every finding of one pass over a file, and builds the details of those that will be listed. */
export class Collector {
  readonly tally = emptyTally();
  readonly known: KnownFaults | undefined;
  /** How many findings are left out because a baseline or an earlier version of the file has them. */
  readonly suppressed: Record<Severity, number> = { error: 0, warning: 0 };
  batch: Batch | undefined = undefined;
  private readonly findings: Finding[] = [];
  private readonly listedByRule = new Map<string, number>();
  private readonly listedByKind = new Map<string, number>();
  private readonly openGroups = new Map<string, OpenGroup>();
  private readonly explainedCells = new Set<number>();
  private readonly seesAll: boolean;
  private pending: PlacedHit[] = [];
  private describer: Describer | undefined = undefined;
  private faultyRows: (FaultyRow | undefined)[] | undefined = undefined;
  private content: string | undefined = undefined;

  constructor(
    private readonly table: TypedTable,
    private readonly sha256: Sha256,
    private readonly options: CollectorOptions,
  ) {
    const { known, earlier, onFault, recorded } = options;
    this.known = (known ?? earlier ?? onFault ?? recorded) && new KnownFaults(options, options.path, sha256);
    this.seesAll = Boolean(this.known ?? options.onFix);
  }

  get listedCount(): number {
    return this.findings.length;
  }

  add(hit: Hit): void {
    const { row, field = -1 } = hit.place;
    if (this.isExplained(hit)) return;
    if (row !== undefined && hit.severity === 'error') {
      if (!hit.place.keepsValue) this.batch?.markError(row, field);
      this.noteRowError(row, hit);
    } else if (row !== undefined) this.batch?.markWarning(row, field);
    if (this.options.lines && !this.isOnChosenLines(row, this.options.lines)) return;
    if (this.known && this.isKnownOnce(hit)) this.suppressed[hit.severity]++;
    else if (!this.options.onFix && this.isFull(hit.rule))
      countFinding(this.tally, hit.rule, hit.severity, fixabilityOf(hit.fix));
    else this.pending.push(Object.assign(hit, { span: this.spanOf(hit.place) }));
  }

  addOnce(ownKey: string, hit: Hit): void {
    if (this.isExplained(hit)) return;
    if (hit.place.explainsCell) this.explainedCells.add(this.cellOf(hit.place));
    const key = `${hit.rule} ${ownKey}`;
    const placed = Object.assign(hit, { span: this.spanOf(hit.place) });
    const { rule, severity, fix, span } = placed;
    if (span.row >= 0 && severity === 'error') this.noteRowError(span.row, hit);
    if (span.row >= 0) this.batch?.markWarning(span.row, span.field);
    let openGroup = this.openGroups.get(key);
    if (!openGroup) {
      const isWhollyKnown = this.known?.takeVersion1(rule, ownKey) ?? false;
      this.openGroups.set(key, (openGroup = { finding: undefined, severity, isWhollyKnown, places: 0, lastLine: 0 }));
    }
    // Places that a baseline covers are fixed too, because a partial fix would leave the file in two dialects.
    if (fix) this.options.onFix?.(fix, span.row, key);
    const isKnown =
      ++openGroup.places <= MAX_KNOWN_PLACES
        ? this.isKnown(placed, ownKey)
        : (openGroup.isRestKnown ??= this.isKnown({ ...placed, place: { ...hit.place, hidesRows: true } }, ownKey));
    // The first release reported some of these places one by one, so a version 1 baseline may have an entry for each.
    const isInVersion1 = this.isInVersion1(placed);
    if (isKnown || isInVersion1 || openGroup.isWhollyKnown) return addToGroup(this.tally, key, 0, fixabilityOf(fix));

    if (this.options.listed > 0) openGroup.finding ??= { ...this.describe(placed, () => ownKey), count: 0, lines: [] };
    const line = this.batch && span.row >= 0 ? this.batch.lineAt(span.row, span.start) : 1;
    const isNewLine = line !== openGroup.lastLine;
    openGroup.lastLine = line;
    addToGroup(this.tally, key, Number(isNewLine), fixabilityOf(fix));
    const lines = openGroup.finding?.lines;
    if (isNewLine && lines && lines.length < MAX_LINES) lines.push(line);
  }

  /** Ends a batch. Its findings are sorted before any is listed, because rules report them column by column. */
  settle(): void {
    if (this.pending.length > 0) this.listPending();
    if (this.explainedCells.size > 0) this.explainedCells.clear();
    this.describer = this.batch = this.faultyRows = undefined;
  }

  private listPending(): void {
    const hits = this.pending.sort((a, b) => a.span.start - b.span.start || a.span.row - b.span.row);
    this.pending = [];
    for (const hit of hits) {
      countFinding(this.tally, hit.rule, hit.severity, fixabilityOf(hit.fix));
      if (hit.fix) this.options.onFix?.(hit.fix, hit.span.row, undefined);
      if (this.isFull(hit.rule)) continue;
      this.findings.push(
        this.folded(hit) ?? this.describe(hit, () => subjectOf(this.faultOf(hit)), this.options.wantsEdits),
      );
      this.listedByRule.set(hit.rule, (this.listedByRule.get(hit.rule) ?? 0) + 1);
    }
  }

  /** True if a segment's counts are enough: none of its findings must be listed, fixed, deferred or looked up. */
  canAbsorb(part: Tally): boolean {
    const isSettled = (key: string): boolean => {
      const openGroup = this.openGroups.get(key);
      return openGroup !== undefined && !this.known && (openGroup.finding?.lines?.length ?? MAX_LINES) === MAX_LINES;
    };
    return (
      part.deferred.length === 0 &&
      [...part.totals.keys()].every((rule) => !this.seesAll && this.isFull(rule)) &&
      [...part.groups.keys()].every(isSettled)
    );
  }

  absorb(part: Tally): void {
    mergeTally(this.tally, part);
  }

  /** Completes the counts, and returns the findings to list, sorted by position. */
  finish(): Finding[] {
    for (const [key, { finding, severity }] of this.openGroups) {
      const group = this.tally.groups.get(key);
      if (group?.count === 0) this.suppressed[severity]++;
      if (!finding || !group) continue;
      countFinding(this.tally, finding.rule, finding.severity, group.fixability);
      this.findings.push({ ...finding, count: group.count, fixable: group.fixability === Fixability.safe });
    }
    if (this.findings.length === 0) return [];
    const seen = new Map<string, number>();
    const hasRoom = ({ rule }: Finding): boolean =>
      (seen.set(rule, (seen.get(rule) ?? 0) + 1).get(rule) ?? 0) <= this.options.listed;
    return this.findings
      .sort((a, b) => a.line - b.line || a.column - b.column || compareText(a.rule, b.rule))
      .filter(hasRoom);
  }

  private noteRowError(row: number, hit: Hit): void {
    this.batch?.errorRows.add(row);
    this.options.onRowError?.(row, hit);
  }

  private cellOf({ row = -1, field = -1 }: BytePlace): number {
    return field < 0 || field >= this.table.file.table.width ? -1 : row * this.table.file.table.width + field;
  }

  private isExplained({ severity, place }: Hit): boolean {
    return this.explainedCells.size > 0 && severity === 'warning' && this.explainedCells.has(this.cellOf(place));
  }

  private isFull(rule: string): boolean {
    return (this.listedByRule.get(rule) ?? 0) >= this.options.listed;
  }

  private isOnChosenLines(row: number | undefined, { from, to }: { from: number; to: number }): boolean {
    const { batch } = this;
    return row === undefined || !batch || (batch.line(row) <= to && batch.lineAt(row, batch.ends[row]) >= from);
  }

  /** True if the finding is known. Uses up both its version 1 and version 2 entry, so neither hides a second one. */
  private isKnownOnce(hit: Hit): boolean {
    const isInVersion1 = this.isInVersion1(hit);
    const { rule, severity, place } = hit;
    if (this.isKnown(hit, '') || isInVersion1) return true;
    return place.aliases !== undefined && this.known?.takeAlias(rule, place.aliases, severity) === true;
  }

  private isKnown(hit: Hit, groupKey: string): boolean {
    if (!this.known) return false;
    const content = this.standsForContent(hit) ? (this.content ??= contentDigest(this.sha256, this.table.source)) : '';
    return this.known.take(this.faultOf(hit, groupKey, content), hit.severity);
  }

  private isInVersion1(hit: Hit): boolean {
    return this.known?.hasVersion1 === true && this.known.takeVersion1(hit.rule, subjectOf(this.faultOf(hit)));
  }

  /**
   * True if the fault stops rows from being checked. It could hide new errors, so it counts as known only while the
   * whole file is unchanged.
   */
  private standsForContent({ place }: Hit): boolean {
    if (this.table.file.settings.foundFiles !== undefined) return false;
    const isAtTop = place.row === undefined || !this.batch || this.batch.entries[place.row]?.role === 'header';
    return place.hidesRows === true || (isAtTop && leavesRowsUnchecked(this.table.file));
  }

  /** Returns the field of a place, or -1 if the place is a whole row. */
  private fieldOf({ row = -1, field = -1, start }: BytePlace, batch: Batch): number {
    return start !== undefined || (field >= 0 && (batch.entries[row] !== undefined || field < batch.width))
      ? field
      : -1;
  }

  private spanOf(place: BytePlace): Span {
    const { batch } = this;
    const { row, start, end } = place;
    if (row === undefined || !batch) return { row: -1, field: -1, start: 0, end: 0 };
    const field = this.fieldOf(place, batch);
    if (start !== undefined) return { row, field, start, end: end ?? start + 1 };
    return field >= 0 ? batch.span(row, field) : { row, field, start: batch.starts[row], end: batch.ends[row] };
  }

  private faultOf(hit: Hit, groupKey = '', content = ''): Fault {
    const { batch } = this;
    const { rule, place } = hit;
    if (!batch || place.row === undefined || place.subject !== undefined)
      return {
        rule,
        subject: place.subject ?? place.identity ?? detailsOf(hit).message,
        field: -1,
        cause: groupKey,
        content,
      };
    const rows = (this.faultyRows ??= new Array<FaultyRow | undefined>(batch.count));
    const subject = (rows[place.row] ??= new FaultyRow(this.sha256, batch, place.row));
    return { rule, subject, field: this.fieldOf(place, batch), cause: place.identity ?? groupKey, content };
  }

  /** Returns a finding with only a position if `foldsAfter` is exceeded, and otherwise undefined. */
  private folded(hit: PlacedHit): Finding | undefined {
    const { foldsAfter } = this.options;
    if (foldsAfter === undefined || !this.batch || hit.span.row < 0) return undefined;
    const kind = `${hit.rule} ${hit.severity} ${hit.span.field}`;
    const earlier = this.listedByKind.get(kind) ?? 0;
    this.listedByKind.set(kind, earlier + 1);
    return earlier < foldsAfter ? undefined : this.describerOf(this.batch).placeOnly(hit);
  }

  private describe(hit: PlacedHit, subject: () => string, wantsEdits = false): Finding {
    const { batch, options } = this;
    const fingerprint =
      options.foldsAfter === undefined ? fingerprintOf(this.sha256, hit.rule, options.path, subject()) : '';
    if (!batch || hit.span.row < 0) return describeWholeFile(hit, fingerprint);
    return this.describerOf(batch).describe(hit, fingerprint, wantsEdits);
  }

  private describerOf(batch: Batch): Describer {
    return (this.describer ??= new Describer(this.table.file, batch));
  }
}

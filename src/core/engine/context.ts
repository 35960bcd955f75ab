import { kindOf } from '../decode/encodings';
import type { Level } from '../model/settings';
import type { Batch } from '../parse/scan/batch';
import type { AnyRule, BytePlace, FileContext, Fix, LazyDetails } from '../rule/bytes';
import type { FileFacts } from '../table/columns';
import { levelOf } from './choose';
import type { Collector, Hit } from './collector';
import { addToCounter } from './tally';

/** What the contexts of one pass share. */
export interface SharedContext {
  path: string;
  names: readonly string[];
  file: FileFacts;
  collector: Collector;
  memos: Record<string, string>;
  newMemos: Record<string, string>;
}

const NO_COUNTS: ReadonlyMap<string, number> = new Map();

/** A plugin is not type-checked, so what it reports is. */
function checkReport({ row, field }: BytePlace, details: LazyDetails, batch: Batch | undefined): void {
  const { message, help = '' } = typeof details === 'function' ? details() : (details ?? {});
  if (typeof message !== 'string' || typeof help !== 'string')
    throw new Error('report() takes a place, and then { message, help }');
  if (row !== undefined && !(Number.isInteger(row) && row >= 0 && row < (batch?.count ?? 0)))
    throw new Error(`row ${row} is not among the current rows`);
  if (field !== undefined && !Number.isInteger(field)) throw new Error(`field must be a position from 0, not ${field}`);
}

/** What one rule sees of one pass. A class, since a run of many files makes one for each rule and file. */
export class Context implements FileContext {
  readonly path: string;
  readonly dataset: string | null;
  readonly names: readonly string[];
  readonly file: FileFacts;
  private latest: { field: number | undefined; level: Level } | undefined = undefined;
  private isEditable: boolean | undefined = undefined;

  constructor(
    private readonly rule: AnyRule,
    private readonly shared: SharedContext,
  ) {
    this.path = shared.path;
    this.dataset = shared.file.settings.dataset;
    // Files with one header share their names, so a plugin gets its own to sort or change.
    this.names = rule.docs ? shared.names : [...shared.names];
    this.file = shared.file;
    // A plugin may take `report` out of its context.
    if (!rule.docs) this.report = this.report.bind(this);
  }

  report(place: BytePlace, details: LazyDetails, fix?: Fix): void {
    const hit = this.hitOf(place, details, fix);
    if (hit) this.shared.collector.add(hit);
  }

  reportOnce(key: string, place: BytePlace, details: LazyDetails, fix?: Fix): void {
    const hit = this.hitOf(place, details, fix);
    if (hit) this.shared.collector.addOnce(key, hit);
  }

  count(key: string, amount = 1): void {
    addToCounter(this.shared.collector.tally, this.rule.id, key, amount);
  }

  counts(): ReadonlyMap<string, number> {
    return this.shared.collector.tally.counters.get(this.rule.id) ?? NO_COUNTS;
  }

  readAgain(key: string, value: string): void {
    this.shared.newMemos[`${this.rule.id} ${key}`] = value;
  }

  recall(key: string): string | undefined {
    return this.shared.memos[`${this.rule.id} ${key}`];
  }

  /** An edit has to be placed in the source, which cannot be done in UTF-7, or across two encodings. */
  private get canEdit(): boolean {
    const { encoding, sections } = this.file.encoding;
    return (this.isEditable ??= !sections && kindOf(encoding) !== 'stateful');
  }

  private levelAt(field: number | undefined): Level {
    const { rule, file } = this;
    if (this.latest && this.latest.field === field) return this.latest.level;
    let level: Level | undefined;
    for (const column of file.columns) if (column.field === field) level ??= column.options.rules?.[rule.id];
    this.latest = { field, level: level ?? levelOf(rule, file.settings) };
    return this.latest.level;
  }

  private hitOf(place: BytePlace, details: LazyDetails, fix: Fix | undefined): Hit | undefined {
    const { rule } = this;
    if (!rule.docs) checkReport(place, details, this.shared.collector.batch);
    const level = this.levelAt(place.field);
    const canBeMade =
      fix !== undefined && ('file' in fix ? 'encoding' in fix.file || !this.file.encoding.sections : this.canEdit);
    return level === 'off'
      ? undefined
      : {
          rule: rule.id,
          severity: level === 'error' ? 'error' : 'warning',
          place,
          details,
          fix: canBeMade ? fix : undefined,
        };
  }
}

import { perOwner } from '../common/per-owner';
import { quoted, shorten, visible } from '../common/wording';
import { bindCondition, failingRows } from '../contract/checks/row-condition';
import { parseCondition } from '../contract/conditions/parse';
import { type Column, itemsOf } from '../contract/values/column';
import type { Change } from '../diff/history';
import { encodingKindOf } from '../read/decode/encodings';
import type { Level, RuleOptions, Settings } from '../model/settings';
import type { ByteContext, ByteFix, BytePlace, ByteRule, LazyDetails } from './rule/bytes';
import type { DeclaredColumn, Fix, KeySet as TextSet, RowCondition } from './rule/rule';
import { levelOf, optionsOf } from './rule/settings';
import { columnLabel, type FileFacts } from '../contract/table/columns';
import { KeyList } from '../contract/keys/key-list';
import { KeySet } from '../contract/keys/key-set';
import { toByteFix } from './cell-fixes';
import type { Collector } from './collector';
import type { States } from './deferred';
import { detailsOf, type Hit } from './describe';

/** The data that the `Context` objects of all rules share during one pass. */
export interface SharedContext {
  path: string;
  /** See `Task.ownPath`. */
  ownPath: string;
  names: readonly string[];
  file: FileFacts;
  change: Change | undefined;
  collector: Collector;
  memos: Record<string, string>;
  newMemos: Record<string, string>;
  states: States;
  notes: string[];
  isSegment: boolean;
}

const declaredColumnsOf = perOwner((columns: Column[]) =>
  columns.map((column): DeclaredColumn => ({
    field: column.field,
    options: column.options,
    isMissing: (text) => itemsOf(column, text).length === 0,
  })),
);

function isByteFix(fix: Fix | ByteFix): fix is ByteFix {
  return 'change' in fix || 'file' in fix;
}

/** The context of one rule in one pass. It is a class for speed, because one is created for each rule and file. */
export class Context implements ByteContext {
  readonly path: string;
  readonly dataset: string | null;
  readonly names: readonly string[];
  readonly file: FileFacts;
  private latest: { field: number | undefined; level: Level } | undefined = undefined;
  private ownOptions: RuleOptions | undefined = undefined;
  private isEditable: boolean | undefined = undefined;

  constructor(
    private readonly rule: ByteRule,
    private readonly shared: SharedContext,
  ) {
    this.path = shared.path;
    this.dataset = shared.file.settings.dataset;
    this.names = shared.names;
    this.file = shared.file;
  }

  get options(): never {
    return (this.ownOptions ??= optionsOf(this.rule, this.file.settings)) as never;
  }

  get state(): never {
    return this.shared.states.get(this.rule.id) as never;
  }

  get change(): Change | undefined {
    return this.shared.change;
  }

  get ownPath(): string {
    return this.shared.ownPath;
  }

  get isSegment(): boolean {
    return this.shared.isSegment;
  }

  get isReadAgain(): boolean {
    return Object.keys(this.shared.memos).length > 0;
  }

  get columns(): DeclaredColumn[] {
    return declaredColumnsOf(this.file.columns);
  }

  get settings(): Settings {
    return this.file.settings;
  }

  columnLabel(field: number): string {
    return columnLabel(this.file, field);
  }

  quote(text: string, maxLength?: number): string {
    return maxLength === undefined ? quoted(text) : `"${visible(shorten(text, maxLength))}"`;
  }

  compileCondition(source: string): RowCondition {
    const { file, collector, ownPath } = this.shared;
    const condition = bindCondition(file, source, ownPath);
    const { columns } = parseCondition(source);
    return {
      columns: condition.names.map((name) => ({ name, field: condition.columns[columns.indexOf(name)]?.field })),
      warnings: condition.warnings,
      failingRows: () => (collector.batch ? failingRows(collector.batch, condition) : []),
    };
  }

  createKeySet(): TextSet {
    const [keys, list] = [new KeySet(), new KeyList()];
    return {
      add(key, line) {
        const earlier = keys.add(list.only(Buffer.from(key)), 0, line);
        return earlier < 0 ? undefined : keys.lineOf(earlier);
      },
    };
  }

  report(place: BytePlace, details: LazyDetails, fix?: Fix | ByteFix): void {
    const { collector } = this.shared;
    const { batch } = collector;
    if (place.line !== undefined) return this.defer(place, details, fix);
    const byteFix = !fix || isByteFix(fix) ? fix : toByteFix(this.file, batch, place, fix);
    const hit = this.hitOf(place, details, byteFix);
    if (hit) collector.add(hit);
  }

  reportOnce(key: string, place: BytePlace, details: LazyDetails, fix?: ByteFix): void {
    const hit = this.hitOf(place, details, fix);
    if (hit) this.shared.collector.addOnce(key, hit);
  }

  noteAlias(alias: string, field?: number): void {
    const hit = this.hitOf({ field }, { message: alias }, undefined);
    if (hit) this.shared.collector.known?.recordAlias(hit.rule, alias, hit.severity);
  }

  note(text: string): void {
    this.shared.notes.push(text);
  }

  readAgain(key: string, value: string): void {
    this.shared.newMemos[`${this.rule.id} ${key}`] = value;
  }

  recall(key: string): string | undefined {
    return this.shared.memos[`${this.rule.id} ${key}`];
  }

  private defer(
    { line, field, identity, aliases, declaredLevel }: BytePlace,
    details: LazyDetails,
    fix: Fix | ByteFix | undefined,
  ): void {
    if (fix && isByteFix(fix))
      throw new Error('a finding with a byte fix needs a row of the current batch, not a line');
    const { message, help } = detailsOf({ details });
    const place = { line, field, identity, aliases: aliases && [...aliases], declaredLevel };
    this.shared.collector.tally.deferred.push({ rule: this.rule.id, ...place, message, help, fix });
  }

  /** False for UTF-7 and for a file with two encodings, where the byte position of an edit is not known. */
  private get canEdit(): boolean {
    const { encoding, sections } = this.file.encoding;
    return (this.isEditable ??= !sections && encodingKindOf(encoding) !== 'stateful');
  }

  private levelAt(field: number | undefined): Level {
    const { rule, file } = this;
    if (this.latest && this.latest.field === field) return this.latest.level;
    let level: Level | undefined;
    for (const column of file.columns) if (column.field === field) level ??= column.options.rules?.[rule.id];
    this.latest = { field, level: level ?? levelOf(rule, file.settings) };
    return this.latest.level;
  }

  private hitOf(place: BytePlace, details: LazyDetails, fix: ByteFix | undefined): Hit | undefined {
    const { rule } = this;
    const { row } = place;
    if (row !== undefined && !(row >= 0 && row < (this.shared.collector.batch?.count ?? 0)))
      throw new Error(`row ${row} is not in the current batch of rows`);
    const level = place.declaredLevel ?? this.levelAt(place.field);
    const canBeMade =
      fix !== undefined && ('file' in fix ? 'encoding' in fix.file || !this.file.encoding.sections : this.canEdit);
    if (level === 'off') return undefined;
    const severity = level === 'error' ? 'error' : 'warning';
    const failsType = rule.finds === 'type';
    return { rule: rule.id, failsType, severity, place, details, fix: canBeMade ? fix : undefined };
  }
}

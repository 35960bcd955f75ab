import { quoted } from '../common/wording';
import { kindOf } from '../read/decode/encodings';
import type { Level, RuleOptions } from '../model/settings';
import type { ByteContext, ByteFix, BytePlace, ByteRule, LazyDetails } from './rule/bytes';
import type { Fix, KeySet as TextSet } from './rule/rule';
import { levelOf, optionsOf } from './rule/settings';
import type { FileFacts } from '../contract/table/columns';
import { KeyList } from '../contract/keys/key-list';
import { KeySet } from '../contract/keys/key-set';
import { toByteFix } from './cell-fixes';
import type { Collector } from './collector';
import type { States } from './deferred';
import { detailsOf, type Hit } from './describe';
import { addToCounter } from './tally';

/** What the contexts of one pass share. */
export interface SharedContext {
  path: string;
  names: readonly string[];
  file: FileFacts;
  collector: Collector;
  memos: Record<string, string>;
  newMemos: Record<string, string>;
  states: States;
  notes: string[];
  isPart: boolean;
}

const NO_COUNTS: ReadonlyMap<string, number> = new Map();

function isByteFix(fix: Fix | ByteFix): fix is ByteFix {
  return 'change' in fix || 'file' in fix;
}

/** What one rule sees of one pass. A class, since a run of many files makes one for each rule and file. */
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

  get isPart(): boolean {
    return this.shared.isPart;
  }

  get isReadAgain(): boolean {
    return Object.keys(this.shared.memos).length > 0;
  }

  columnLabel(field: number): string {
    const name = this.file.table.names ? this.names[field]?.trim() : undefined;
    return name ? quoted(name) : `field ${field + 1}`;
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
    const { row } = place;
    if (place.line !== undefined) return this.defer(place, details, fix);
    if (row !== undefined && !(row >= 0 && row < (batch?.count ?? 0)))
      throw new Error(`row ${row} is not among the current rows`);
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

  private defer({ line, field, aliases }: BytePlace, details: LazyDetails, fix: Fix | ByteFix | undefined): void {
    if (fix && isByteFix(fix)) throw new Error('a fix of bytes cannot wait, as its rows will be gone');
    const { message, help } = detailsOf({ details });
    this.shared.collector.tally.deferred.push({
      rule: this.rule.id,
      line,
      field,
      message,
      help,
      fix,
      aliases: aliases && [...aliases],
    });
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

  private hitOf(place: BytePlace, details: LazyDetails, fix: ByteFix | undefined): Hit | undefined {
    const { rule } = this;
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

import type { Level, Settings } from '../config/types';
import { type Corrections, detect } from '../detect/detect';
import { causeOf, UserError } from '../errors';
import type { Batch } from '../parse/batch';
import { parse, type ParseOptions, type Progress } from '../parse/parser';
import type { Source } from '../source/bytes';
import type { AnyRule, BytePlace, EntryAt, FileContext, FileFacts, Fix, LazyDetails, Listeners } from './built-in';
import { Collector, type CollectorOptions, type Hit } from './collector';
import { bindColumns, columnNames } from './columns';
import { weighBatch } from './reconsider';
import { addToCounter } from './tally';

/** What earlier readings of a file have taught. Plain data, so threads can share it. */
export interface Hindsight {
  corrections: Corrections;
  memos: Record<string, string>;
}

interface Active {
  id: string;
  listeners: Listeners;
}

interface Bound<Listener> {
  id: string;
  listener: Listener;
}

export function levelOf(rule: AnyRule, settings: Settings): Level {
  if (Object.hasOwn(settings.rules, rule.id)) return settings.rules[rule.id];
  return settings.dataset === null ? (rule.levelWithoutDataset ?? rule.level) : rule.level;
}

/** A plugin is not type-checked, so what it reports is. */
function checkReport({ row, field }: BytePlace, details: LazyDetails, batch: Batch | undefined): void {
  const { message, help = '' } = typeof details === 'function' ? details() : (details ?? {});
  if (typeof message !== 'string' || typeof help !== 'string')
    throw new Error('report() takes a place, and then { message, help }');
  if (row !== undefined && !(Number.isInteger(row) && row >= 0 && row < (batch?.count ?? 0)))
    throw new Error(`row ${row} is not among the current rows`);
  if (field !== undefined && !Number.isInteger(field)) throw new Error(`field must be a position from 0, not ${field}`);
}

export function factsOf(source: Source, settings: Settings, corrections: Corrections): FileFacts {
  const detected = detect(source, settings, corrections);
  return Object.assign(detected, { settings, columns: bindColumns(detected, settings) });
}

/** One reading of one file: its rules, and what they have found so far. */
export class Pass {
  readonly collector: Collector;
  /** What the rules want to know in another reading. */
  readonly newMemos: Record<string, string> = {};
  /** One thread must see every batch. */
  readonly isSequential: boolean;
  private readonly names: string[];
  private readonly active: Active[] = [];
  private readonly byEvent = new Map<string, unknown>();
  private hasStarted = false;
  /** The rule that is running, to name if it throws. */
  private current = '';

  constructor(
    private readonly source: Source,
    readonly file: FileFacts,
    rules: readonly AnyRule[],
    private readonly memos: Hindsight['memos'],
    private readonly options: CollectorOptions & { afterBatch?(batch: Batch): void },
  ) {
    this.names = columnNames(file);
    this.collector = new Collector(file, this.names, options);
    const isOn = (rule: AnyRule): boolean =>
      levelOf(rule, file.settings) !== 'off' ||
      file.columns.some(({ options }) => (options.rules?.[rule.id] ?? 'off') !== 'off');
    const chosen = rules.filter((rule) => isOn(rule) && (!file.otherFormat || rule.id === 'not-csv'));
    this.isSequential = chosen.some((rule) => !rule.docs || rule.isSequential?.(file));
    this.guarded(() => {
      for (const rule of chosen)
        this.active.push({ id: (this.current = rule.id), listeners: rule.create(this.contextOf(rule)) ?? {} });
    });
  }

  read(options: ParseOptions): Progress {
    if (this.file.otherFormat) return { lines: 0, rows: 0, stop: Infinity };
    this.hasStarted ||= options.resume !== undefined;
    return parse(this.source, this.file.table, (batch) => this.check(batch), options);
  }

  end(): void {
    this.guarded(() => this.each(this.active, (listeners) => listeners.end?.()));
    this.collector.settle();
  }

  private contextOf(rule: AnyRule): FileContext {
    const { collector, file } = this;
    const { id } = rule;
    const usual = levelOf(rule, file.settings);
    const byField = file.columns.filter(({ options }) => options.rules?.[id]);
    const hit = (place: BytePlace, details: LazyDetails, fix: Fix | undefined): Hit | undefined => {
      if (!rule.docs) checkReport(place, details, collector.batch);
      const level =
        byField.length === 0
          ? usual
          : (byField.find(({ field }) => field === place.field)?.options.rules?.[id] ?? usual);
      return level === 'off'
        ? undefined
        : { rule: id, severity: level === 'error' ? 'error' : 'warning', place, details, fix };
    };
    return {
      path: this.options.path,
      dataset: file.settings.dataset,
      names: this.names,
      file,
      report(place, details, fix) {
        const found = hit(place, details, fix);
        if (found) collector.add(found);
      },
      reportOnce(key, place, details, fix) {
        const found = hit(place, details, fix);
        if (found) collector.addOnce(key, found);
      },
      count: (key, amount = 1) => addToCounter(collector.tally, id, key, amount),
      counts: () => collector.tally.counters.get(id) ?? new Map<string, number>(),
      readAgain: (key, value) => (this.newMemos[`${id} ${key}`] = value),
      recall: (key) => this.memos[`${id} ${key}`],
    };
  }

  private guarded(run: () => void): void {
    try {
      run();
    } catch (error) {
      throw new UserError(`the rule ${this.current} failed: ${causeOf(error)}`, { cause: error });
    }
  }

  private each(rules: readonly Active[], call: (listeners: Listeners) => unknown): void {
    for (const { id, listeners } of rules) {
      this.current = id;
      const result = call(listeners);
      if (result instanceof Promise) {
        result.catch(() => undefined);
        throw new Error('a listener cannot be async');
      }
    }
  }

  private check(batch: Batch): void {
    this.collector.batch = batch;
    weighBatch(batch, this.collector.tally);
    this.guarded(() => {
      if (!this.hasStarted) this.each(this.active, (listeners) => listeners.start?.(batch));
      this.hasStarted = true;
      for (const row of batch.irregular) {
        const entry = batch.entries[row];
        if (entry) this.checkEntry({ batch, row, entry });
      }
      this.each(this.active, (listeners) => listeners.rows?.(batch));
    });
    this.collector.settle();
    this.options.afterBatch?.(batch);
  }

  private checkEntry(at: EntryAt): void {
    const { role, problem, fields } = at.entry;
    if (role === 'header') this.each(this.active, (listeners) => listeners.header?.(at.row, at));
    for (const { id, listener } of this.listenersOf('entry', ({ entry }) => entry)) {
      this.current = id;
      listener(at);
    }
    for (const { id, listener } of problem ? this.listenersOf(problem, ({ problems }) => problems?.[problem]) : []) {
      this.current = id;
      listener(at);
    }
    for (let index = 0; index < fields.length; index++) {
      const { form } = fields[index];
      if (form === 'plain' || form === 'quoted') continue;
      for (const { id, listener } of this.listenersOf(form, ({ forms }) => forms?.[form])) {
        this.current = id;
        listener(at, fields[index], index);
      }
    }
  }

  /** Looked up once for each event, as a file can have millions of broken rows. */
  private listenersOf<Listener>(
    event: string,
    pick: (listeners: Listeners) => Listener | undefined,
  ): Bound<Listener>[] {
    let bound = this.byEvent.get(event) as Bound<Listener>[] | undefined;
    if (!bound) {
      bound = [];
      for (const { id, listeners } of this.active) {
        const listener = pick(listeners);
        if (listener) bound.push({ id, listener });
      }
      this.byEvent.set(event, bound);
    }
    return bound;
  }
}

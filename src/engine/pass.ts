import type { Settings } from '../config/types';
import { type Corrections, detect } from '../detect/detect';
import { causeOf, UserError } from '../errors';
import type { Batch } from '../parse/batch';
import type { Problem } from '../parse/entry';
import type { FieldForm } from '../parse/field';
import { parse, type ParseOptions, type Progress } from '../parse/parser';
import type { Source } from '../source/bytes';
import type { AnyRule, EntryAt, FieldListener, FileFacts, Listeners } from './built-in';
import { Collector, type CollectorOptions } from './collector';
import { bindColumns, columnNames } from './columns';
import { Context, levelOf } from './context';
import { weighBatch } from './reconsider';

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

const pickEntry = ({ entry }: Listeners): Listeners['entry'] => entry;
const pickProblem = ({ problems }: Listeners, problem: Problem): Listeners['entry'] => problems?.[problem];
const pickForm = ({ forms }: Listeners, form: FieldForm): FieldListener | undefined => forms?.[form];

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

  private readonly active: Active[] = [];
  private readonly byEvent = new Map<string, unknown>();
  private hasStarted = false;
  /** The rule that is running, to name if it throws. */
  private current = '';

  constructor(
    private readonly source: Source,
    readonly file: FileFacts,
    rules: readonly AnyRule[],
    memos: Hindsight['memos'],
    private readonly options: CollectorOptions & { afterBatch?(batch: Batch): void },
  ) {
    const names = columnNames(file);
    this.collector = new Collector(file, names, options);
    const shared = { path: options.path, names, file, collector: this.collector, memos, newMemos: this.newMemos };
    const isOn = (rule: AnyRule): boolean =>
      levelOf(rule, file.settings) !== 'off' ||
      file.columns.some(({ options }) => (options.rules?.[rule.id] ?? 'off') !== 'off');
    const chosen = rules.filter((rule) => isOn(rule) && (!file.otherFormat || rule.id === 'not-csv'));
    this.isSequential = chosen.some((rule) => !rule.docs || rule.isSequential?.(file));
    this.guarded(() => {
      for (const rule of chosen)
        this.active.push({ id: (this.current = rule.id), listeners: rule.create(new Context(rule, shared)) ?? {} });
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

  private checkHeader(at: EntryAt): void {
    this.each(this.active, (listeners) => listeners.header?.(at.row, at));
  }

  private checkEntry(at: EntryAt): void {
    const { role, problem, fields } = at.entry;
    if (role === 'header') this.checkHeader(at);
    for (const { id, listener } of this.listenersOf('entry', pickEntry)) {
      this.current = id;
      listener(at);
    }
    for (const { id, listener } of problem ? this.listenersOf(problem, pickProblem) : []) {
      this.current = id;
      listener(at);
    }
    for (let index = 0; index < fields.length; index++) {
      const { form } = fields[index];
      if (form === 'plain' || form === 'quoted') continue;
      for (const { id, listener } of this.listenersOf(form, pickForm)) {
        this.current = id;
        listener(at, fields[index], index);
      }
    }
  }

  /** Looked up once for each event, as a file can have millions of broken rows. */
  private listenersOf<Event extends string, Listener>(
    event: Event,
    pick: (listeners: Listeners, event: Event) => Listener | undefined,
  ): Bound<Listener>[] {
    let bound = this.byEvent.get(event) as Bound<Listener>[] | undefined;
    if (!bound) {
      bound = [];
      for (const { id, listeners } of this.active) {
        const listener = pick(listeners, event);
        if (listener) bound.push({ id, listener });
      }
      this.byEvent.set(event, bound);
    }
    return bound;
  }
}

import { causeOf, UserError } from '../common/errors';
import type { Source } from '../common/source';
import { type Corrections, detect } from '../detect/detect';
import type { Settings } from '../model/settings';
import { parse, type ParseOptions, type Progress } from '../parse/parser';
import type { Batch } from '../parse/scan/batch';
import type { AnyRule, EntryAt, EntryListener, FileFacts, Listeners } from '../rule/bytes';
import { chooseRules } from './choose';
import { Collector, type CollectorOptions } from './collector';
import { bindColumns, columnNames } from './columns';
import { Context, type SharedContext } from './context';
import { countEvidence } from './corrections';
import { type Bound, type FaultIndex, indexFaultListeners } from './fault-listeners';

/** What earlier passes over a file have taught. Plain data, so threads can share it. */
export interface RereadHints {
  corrections: Corrections;
  memos: Record<string, string>;
}

interface Active {
  id: string;
  listeners: Listeners;
}

export function factsOf(source: Source, settings: Settings, corrections: Corrections): FileFacts {
  const detected = detect(source, settings, corrections);
  return Object.assign(detected, { settings, columns: bindColumns(detected, settings) });
}

/** One reading of one file: its rules, and what they have found so far. */
export class Pass {
  readonly collector: Collector;
  /** What the rules want to know in another pass. */
  readonly newMemos: Record<string, string> = {};
  /** One thread must see every batch. */
  readonly isSequential: boolean;

  private readonly rules: readonly AnyRule[];
  private readonly shared: SharedContext;
  private readonly active: Active[] = [];
  private readonly entryListeners: Bound<EntryListener>[] = [];
  private faults: FaultIndex | undefined = undefined;
  private hasStarted = false;
  /** The rule that is running, to name if it throws. */
  private current = '';

  constructor(
    private readonly source: Source,
    readonly file: FileFacts,
    rules: readonly AnyRule[],
    memos: RereadHints['memos'],
    private readonly options: CollectorOptions & { afterBatch?(batch: Batch): void },
  ) {
    const names = columnNames(file);
    this.collector = new Collector(source, file, names, options);
    this.shared = { path: options.path, names, file, collector: this.collector, memos, newMemos: this.newMemos };
    ({ rules: this.rules, isSequential: this.isSequential } = chooseRules(rules, file));
    this.guarded(() => {
      for (const rule of this.rules) {
        if (!rule.create) continue;
        const id = (this.current = rule.id);
        const listeners = rule.create(new Context(rule, this.shared)) ?? {};
        this.active.push({ id, listeners });
        if (listeners.entry) this.entryListeners.push({ id, listener: listeners.entry });
      }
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
    countEvidence(batch, this.collector.tally);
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
    this.tell(this.entryListeners, at);
    if (problem) this.tell(this.faultIndex().problems[problem], at);
    for (let index = 0; index < fields.length; index++) {
      const { form } = fields[index];
      if (form === 'plain' || form === 'quoted') continue;
      for (const { id, listener } of this.faultIndex().forms[form] ?? []) {
        this.current = id;
        listener(at, fields[index], index);
      }
    }
  }

  private tell(listeners: Bound<EntryListener>[] = [], at: EntryAt): void {
    for (const { id, listener } of listeners) {
      this.current = id;
      listener(at);
    }
  }

  private faultIndex(): FaultIndex {
    return (this.faults ??= indexFaultListeners(
      this.rules.flatMap((rule) =>
        rule.createForFaults
          ? { id: (this.current = rule.id), listener: rule.createForFaults(new Context(rule, this.shared)) }
          : [],
      ),
    ));
  }
}

import { causeOf, UserError } from '../common/errors';
import type { Corrections } from '../detect/detect';
import type { ParseOptions, Progress } from '../parse/parser';
import type { Batch } from '../parse/scan/batch';
import type { ByteListeners, ByteRule, EntryAt, EntryListener } from '../rule/bytes';
import { columnNames } from '../table/columns';
import type { Table } from '../table/table';
import { BatchRows } from './batch-rows';
import { Collector, type CollectorOptions } from './collector';
import { Context, type SharedContext } from './context';
import { countEvidence } from './corrections';
import type { Engine } from './engine';
import { type Bound, type FaultIndex, indexFaultListeners } from './fault-listeners';

/** What earlier passes over a file have taught. Plain data, so threads can share it. */
export interface RereadHints {
  corrections: Corrections;
  memos: Record<string, string>;
}

interface Active {
  id: string;
  listeners: ByteListeners;
}

/** One reading of one file: its rules, and what they have found so far. */
export class Pass {
  readonly collector: Collector;
  /** What the rules want to know in another pass. */
  readonly newMemos: Record<string, string> = {};
  /** One thread must see every batch. */
  readonly isSequential: boolean;

  private readonly rules: readonly ByteRule[];
  private readonly shared: SharedContext;
  private readonly active: Active[] = [];
  private readonly entryListeners: Bound<EntryListener>[] = [];
  private faults: FaultIndex | undefined = undefined;
  private hasStarted = false;
  /** The rule that is running, to name if it throws. */
  private current = '';

  constructor(
    readonly table: Table,
    engine: Engine,
    memos: RereadHints['memos'],
    options: CollectorOptions,
  ) {
    const { file } = table;
    const names = columnNames(file);
    this.collector = new Collector(table, engine.sha256, options);
    this.shared = { path: options.path, names, file, collector: this.collector, memos, newMemos: this.newMemos };
    this.rules = engine.rulesFor(file);
    this.isSequential = this.rules.some((rule) => !rule.parallel);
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

  /** Checks the table, or the part of it that `options` name. */
  read(options: ParseOptions = {}): Progress {
    this.hasStarted ||= options.resume !== undefined;
    const batches = this.table.batches(options);
    for (const batch of batches) this.check(batch);
    return batches.progress;
  }

  /** Gives each batch once the rules have seen it. */
  *batches(): Generator<Batch> {
    for (const batch of this.table.batches()) {
      this.check(batch);
      yield batch;
    }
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

  private each(rules: readonly Active[], call: (listeners: ByteListeners) => unknown): void {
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
      const rows = new BatchRows(batch, this.table.file);
      this.each(this.active, (listeners) => (listeners.bytes ? listeners.bytes(batch) : listeners.rows?.(rows)));
    });
    this.collector.settle();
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

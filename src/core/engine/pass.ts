import type { Change } from '../diff/history';
import type { Corrections } from '../read/detect/detect';
import type { ParseOptions, Progress } from '../read/parse/parser';
import type { Batch } from '../read/parse/scan/batch';
import type { ByteListeners, ByteRule, EntryAt, EntryListener } from './rule/bytes';
import { refuseAsync, ruleFailure } from './rule/calls';
import { columnNames, type FileFacts } from '../contract/table/columns';
import type { TypedTable } from '../contract/table/open';
import { rowsOfBatch } from './batch-rows';
import { Collector, type CollectorOptions } from './collector';
import { Context, type SharedContext } from './context';
import { countEvidence } from './corrections';
import { type DeferredFinding, DeferredQueue, type States } from './deferred';
import type { Engine } from './engine';
import { type Bound, type FaultIndex, indexFaultListeners } from './fault-listeners';
import type { Tally } from './tally';

/** What earlier passes over a file have found out. It is plain data, so threads can send it. */
export interface RereadHints {
  corrections: Corrections;
  memos: Record<string, string>;
  /** Findings that rules reported by line, after the row's batch ended. The next pass reports them at their rows. */
  deferred?: DeferredFinding[];
  /** How the file differs from its earlier version. It is not plain data, so a pass with it uses one thread. */
  change?: Change;
}

/** What a worker has found in one segment of a file. It is plain data, so threads can send it. */
export interface SegmentFindings {
  tally: Tally;
  states: States;
}

interface Active {
  id: string;
  context: Context;
  listeners: ByteListeners;
}

/** One pass over one file: its rules, and what they have found so far. */
export class Pass implements SharedContext {
  readonly path: string;
  readonly ownPath: string;
  readonly file: FileFacts;
  readonly change: Change | undefined;
  readonly names: string[];
  readonly isSegment: boolean;
  readonly memos: Record<string, string>;
  readonly collector: Collector;
  /** Facts that rules pass to the next pass: they set them with `readAgain`, and read them with `recall`. */
  readonly newMemos: Record<string, string> = {};
  readonly states: States = new Map();
  readonly notes: string[] = [];
  /** True if the file must be read on one thread. */
  readonly isSequential: boolean;
  /** The rules that run on this file. */
  readonly rules: readonly ByteRule[];
  /** True once a rule with a state has called `Rows.line`, and so may have stored a line number. */
  stateHasLines = false;

  private readonly deferred: DeferredQueue | undefined;
  private readonly active: Active[] = [];
  private readonly entryListeners: Bound<EntryListener>[] = [];
  private faults: FaultIndex | undefined = undefined;
  private hasStarted = false;
  /** The id of the rule that is running, for the error message if it throws. */
  private current = '';

  constructor(
    readonly table: TypedTable,
    readonly engine: Engine,
    { memos, deferred, change }: RereadHints,
    options: CollectorOptions & { isSegment?: boolean; ownPath?: string },
  ) {
    const file = (this.file = table.file);
    this.path = options.path;
    this.ownPath = options.ownPath ?? options.path;
    this.names = columnNames(file);
    this.isSegment = options.isSegment ?? false;
    this.memos = memos;
    this.collector = new Collector(table, engine.sha256, options);
    this.deferred = deferred && new DeferredQueue(deferred);
    this.change = change;
    this.rules = engine.rulesFor(file, change);
    this.guarded(() => {
      for (const rule of this.rules) {
        const id = (this.current = rule.id);
        if (rule.state) this.states.set(id, rule.state.create());
        if (!rule.create) continue;
        const context = new Context(rule, this);
        const listeners = rule.create(context);
        this.active.push({ id, context, listeners });
        if (listeners.entry) this.entryListeners.push({ id, listener: listeners.entry });
      }
    });
    this.isSequential =
      (deferred ?? change) !== undefined ||
      file.table.hasOtherTable ||
      (file.links !== undefined && !file.links.portable) ||
      this.rules.some((rule) => !rule.parallel) ||
      this.active.some(({ listeners }) => listeners.needsWholeFile);
  }

  /** Checks the table, or the segment that `options` describe. */
  read(options: ParseOptions = {}): Progress {
    this.hasStarted ||= options.resume !== undefined;
    const batches = this.table.batches(options);
    for (const batch of batches) this.check(batch);
    return batches.progress;
  }

  /** Yields each batch after the rules have checked it. */
  *batches(): Generator<Batch> {
    for (const batch of this.table.batches()) {
      this.check(batch);
      yield batch;
    }
  }

  end(): void {
    this.guarded(() => this.each(this.active, (listeners) => listeners.end?.()));
    for (const finding of this.deferred?.takeRest() ?? []) this.reportDeferred(finding, undefined);
    this.collector.settle();
  }

  /** A worker thread calls this instead of `end`, after it has read one segment of the file. */
  endSegment(): SegmentFindings {
    const { states } = this;
    for (const { id, state } of this.rules) if (state?.toPlain) states.set(id, state.toPlain(states.get(id)));
    return { tally: this.collector.tally, states };
  }

  /** Adds what a worker found in the next segment. Returns false if this thread has to read that segment itself. */
  absorb({ tally, states }: SegmentFindings, lineShift: number): boolean {
    const canMerge = ({ id, state }: ByteRule): boolean =>
      state?.canMerge?.(this.states.get(id), states.get(id), lineShift) ?? true;
    if (!this.collector.canAbsorb(tally) || !this.rules.every(canMerge)) return false;
    this.collector.absorb(tally);
    this.guarded(() => {
      for (const { id, state } of this.rules) {
        this.current = id;
        state?.merge(this.states.get(id), states.get(id));
      }
    });
    return true;
  }

  private reportDeferred(finding: DeferredFinding, row: number | undefined): void {
    const { rule, field, identity, aliases, declaredLevel, fix } = finding;
    this.active
      .find(({ id }) => id === rule)
      ?.context.report({ row, field, identity, aliases, declaredLevel }, finding, fix);
  }

  private guarded(run: () => void): void {
    try {
      run();
    } catch (error) {
      throw ruleFailure(this.current, error);
    }
  }

  private each(rules: readonly Active[], call: (listeners: ByteListeners) => unknown): void {
    for (const { id, listeners } of rules) {
      this.current = id;
      refuseAsync(call(listeners));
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
      const rows = rowsOfBatch(batch, this.file, () => (this.stateHasLines ||= this.states.has(this.current)));
      this.each(this.active, (listeners) => (listeners.bytes ? listeners.bytes(batch) : listeners.rows?.(rows)));
    });
    if (this.deferred) for (const [finding, row] of this.deferred.takeFor(batch)) this.reportDeferred(finding, row);
    this.collector.settle();
  }

  private checkEntry(at: EntryAt): void {
    const { role, problem, fields } = at.entry;
    if (role === 'header') this.each(this.active, (listeners) => listeners.header?.(at.row, at));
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
          ? { id: (this.current = rule.id), listener: rule.createForFaults(new Context(rule, this)) }
          : [],
      ),
    ));
  }
}

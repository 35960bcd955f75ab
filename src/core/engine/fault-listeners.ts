import type { Problem } from '../read/parse/recover/entry';
import type { FieldForm } from '../read/parse/strict/record';
import type { EntryListener, FaultListeners, FieldListener } from './rule/bytes';

export interface Bound<Listener> {
  id: string;
  listener: Listener;
}

/** The listeners of all rules, indexed by fault. The index matters, as a file can have millions of broken rows. */
export interface FaultIndex {
  problems: Partial<Record<Problem, Bound<EntryListener>[]>>;
  forms: Partial<Record<FieldForm, Bound<FieldListener>[]>>;
}

function addAll<Listener>(
  index: Record<string, Bound<Listener>[]>,
  id: string,
  listeners: Record<string, Listener> = {},
): void {
  for (const [event, listener] of Object.entries(listeners)) (index[event] ??= []).push({ id, listener });
}

export function indexFaultListeners(rules: readonly Bound<FaultListeners>[]): FaultIndex {
  const index: FaultIndex = { problems: {}, forms: {} };
  for (const { id, listener } of rules) {
    addAll(index.problems, id, listener.problems);
    addAll(index.forms, id, listener.forms);
  }
  return index;
}

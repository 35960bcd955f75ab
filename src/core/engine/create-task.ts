import type { Task } from './check';

/** Builds the task for checking one file. Defaults: list 1000 findings per rule, and assume a run of one file. */
export function createTask({ path, settings }: Pick<Task, 'path' | 'settings'>, options: Partial<Task> = {}): Task {
  const { listed = 1000, finishesRules = true } = options;
  return { path, settings, ...options, listed, finishesRules };
}

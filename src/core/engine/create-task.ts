import type { Task } from './check';

/** Builds the task for checking one file. By default it lists 1000 findings per rule, and the run has no other file. */
export function createTask({ path, settings }: Pick<Task, 'path' | 'settings'>, options: Partial<Task> = {}): Task {
  const { listed = 1000, finishesRules = true } = options;
  return { path, settings, ...options, listed, finishesRules };
}

import type { EditorProblem } from './jobs';

/** The protocol's severity numbers. Importing them would load the whole LSP library on the worker thread. */
export const SEVERITIES = { error: 1, warning: 2, information: 3 } as const;

/** Creates a diagnostic that is about the whole buffer and is not a finding of a rule. */
export function notice(level: keyof typeof SEVERITIES, message: string): EditorProblem {
  const start = { line: 0, character: 0 };
  const diagnostic = { range: { start, end: start }, severity: SEVERITIES[level], source: 'csvlint', message };
  return { diagnostic, isFixable: false };
}

import type { Problem } from './jobs';

/** The protocol's numbers. Taking them from its library would load all of that on the thread that checks. */
export const SEVERITIES = { error: 1, warning: 2, information: 3 } as const;

/** Something to say of a whole buffer that is no finding. */
export function notice(level: keyof typeof SEVERITIES, message: string): Problem {
  const start = { line: 0, character: 0 };
  const diagnostic = { range: { start, end: start }, severity: SEVERITIES[level], source: 'csvlint', message };
  return { diagnostic, isFixable: false };
}

import { causeOf, UserError } from '../../common/errors';
import { PatternLimitError } from '../../patterns/regex/matcher';

export function ruleFailure(id: string, error: unknown): UserError {
  if (error instanceof PatternLimitError) return error;
  return new UserError(`the rule ${id} failed: ${causeOf(error)}`, { cause: error });
}

/** Throws if a rule's function returned a promise. Nothing would wait for it, so its findings would be lost. */
export function refuseAsync(result: unknown, name = 'a listener'): void {
  if (!(result instanceof Promise)) return;
  result.catch(() => undefined);
  throw new Error(`${name} cannot be async`);
}

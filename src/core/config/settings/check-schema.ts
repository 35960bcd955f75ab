import type { ErrorObject } from 'ajv';
import { UserError } from '../../common/errors';
import { didYouMean, listOf, shorten } from '../../common/wording';
import type { Config } from '../../model/settings';
import type { Schema } from './schema';
import { validate } from './validator';

/** What other CSV tools call our keys. */
const KEYS_ELSEWHERE = new Map(
  Object.entries({
    sep: 'delimiter',
    separator: 'delimiter',
    charset: 'encoding',
    newline: 'lineSeparator',
    lineterminator: 'lineSeparator',
    lineending: 'lineSeparator',
    skiprows: 'preamble',
    skiplines: 'preamble',
    skipfooter: 'footer',
    navalues: 'nullValues',
    thousands: 'groupSeparator',
    path: 'files',
    glob: 'files',
  }),
);

export function keyPath(keys: readonly (string | number)[]): string {
  const step = (key: string | number): string =>
    /^\d+$/.test(String(key)) ? `[${key}]` : /^[\w$-]+$/.test(String(key)) ? `.${key}` : `[${JSON.stringify(key)}]`;
  return keys.map(step).join('').replace(/^\./, '');
}

function explainError(error: ErrorObject): { keys: string[]; problem: string } {
  const keys = error.instancePath
    .split('/')
    .slice(1)
    .map((key) => key.replaceAll('~1', '/').replaceAll('~0', '~'));
  const schema = error.parentSchema as Schema;
  if (error.keyword === 'additionalProperties') {
    const key = String(error.params.additionalProperty);
    const allowed = Object.keys(schema.properties ?? {});
    const hint = didYouMean(KEYS_ELSEWHERE.get(key.toLowerCase().replace(/[_-]/g, '')) ?? key, allowed);
    return { keys: [...keys, key], problem: `unknown key${hint}; allowed: ${allowed.join(', ') || 'none'}` };
  }
  if (error.keyword === 'required')
    return { keys: [...keys, String(error.params.missingProperty)], problem: 'is required' };
  const found = shorten(JSON.stringify(error.data) ?? String(error.data), 60);
  if (!schema.enum)
    return { keys, problem: `${schema.title ? `must be ${schema.title}` : error.message}, not ${found}` };
  const choices = schema.enum.map(String);
  const allowed = listOf(
    choices.map((choice) => JSON.stringify(choice)),
    'or',
  );
  return { keys, problem: `must be ${allowed}, not ${found}${didYouMean(String(error.data), choices)}` };
}

/** The one of ajv's errors to show, with the keys that lead to it. */
export function explainErrors(errors: ErrorObject[]): { keys: string[]; problem: string } {
  // A misspelt key is also a missing one, and the misspelling is the cause.
  return explainError(errors.find((error) => error.keyword === 'additionalProperties') ?? errors[0]);
}

/** Checks keys and types against the schema. `locate` words the place of a fault. */
export function checkSchema(config: unknown, locate: (keys: string[]) => string): asserts config is Config {
  if (validate(config)) return;
  const { keys, problem } = explainErrors(validate.errors ?? []);
  throw new UserError(`${locate(keys)}: ${problem}`);
}

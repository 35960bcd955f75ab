import type { ErrorObject } from 'ajv';
import { UserError } from '../../common/errors';
import { didYouMean, listOf, shorten } from '../../common/wording';
import type { Config } from '../../model/settings';
import type { Schema } from './schema';
import { validate } from './validator';

/** The names that other CSV tools use for csvlint's keys, for "did you mean" hints. */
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

/** Lists the allowed values for a message, as in `"a", "b" or "c"`. */
export function choicesLabel(values: readonly unknown[]): string {
  const texts = values.map((value) => JSON.stringify(value));
  return listOf(texts, 'or');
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
  return { keys, problem: `must be ${choicesLabel(choices)}, not ${found}${didYouMean(String(error.data), choices)}` };
}

/** Picks the most useful of ajv's errors, and returns its message and key path. */
export function explainErrors(errors: ErrorObject[]): { keys: string[]; problem: string } {
  // A misspelled key also causes a "required" error, but the misspelling is the real cause.
  return explainError(errors.find((error) => error.keyword === 'additionalProperties') ?? errors[0]);
}

/** Checks a config's keys and types against its JSON Schema. `locate` formats a key path for the message. */
export function checkSchema(config: unknown, locate: (keys: string[]) => string): asserts config is Config {
  if (validate(config)) return;
  const { keys, problem } = explainErrors(validate.errors ?? []);
  throw new UserError(`${locate(keys)}: ${problem}`);
}

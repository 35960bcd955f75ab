import type { ValidateFunction } from 'ajv';
import { causeOf } from '../../common/errors';
import { ajv } from '../../common/lazy';
import { memoize } from '../../common/memo';
import { everyColumnOf, type Settings } from '../../model/settings';
import type { ByteRule } from '../../engine/rule/bytes';
import type { OptionsSchema } from '../../engine/rule/rule';
import { isOn, optionsOf } from '../../engine/rule/settings';
import { explainErrors } from './check-schema';

const AJV_OPTIONS = { allErrors: true, verbose: true, strict: false, logger: false } as const;
const compileSchema = memoize(
  (schema: OptionsSchema) => JSON.stringify(schema),
  (schema): ValidateFunction => new (ajv().Ajv)(AJV_OPTIONS).compile({ additionalProperties: false, ...schema }),
);

/** Returns the first problem in a rule's options with its key path, or undefined if they are valid. */
export function optionsProblem(rule: ByteRule, settings: Settings): { keys: string[]; problem: string } | undefined {
  const { id, optionsSchema } = rule;
  const areGiven = Object.hasOwn(settings.ruleOptions, id) && Object.keys(settings.ruleOptions[id]).length > 0;
  if (!optionsSchema) return areGiven ? { keys: [], problem: 'the rule takes no options' } : undefined;
  const areNeeded = optionsSchema.required !== undefined && isOn(rule, settings, everyColumnOf(settings));
  // Loading ajv takes as long as a small run, so skip it when there is nothing to check.
  if (!areGiven && !areNeeded) return undefined;
  let validate: ValidateFunction;
  try {
    validate = compileSchema(optionsSchema);
  } catch (error) {
    return { keys: [], problem: `the rule's optionsSchema is not valid: ${causeOf(error)}` };
  }
  return validate(optionsOf(rule, settings)) ? undefined : explainErrors(validate.errors ?? []);
}

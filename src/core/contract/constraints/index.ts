import { exclusiveMax, exclusiveMin, max, min } from './bounds';
import type { Constraint } from './constraint';
import { allowedValues } from './enum';
import { textFormat } from './format';
import { jsonSchema } from './json-schema';
import { maxBytes, maxItems, maxLength, minItems, minLength } from './length';
import { maxDecimals } from './max-decimals';
import { multipleOf } from './multiple-of';
import { pattern } from './pattern';
import { required } from './required';
import { valueType } from './type';

/** If a value breaks several constraints of one group, the first in this list is reported. */
export const CONSTRAINTS: readonly Constraint[] = [
  ...[required, valueType, allowedValues],
  ...[textFormat, pattern, jsonSchema],
  ...[min, max, exclusiveMin, exclusiveMax, maxDecimals, multipleOf],
  ...[minLength, maxLength, maxBytes, minItems, maxItems],
];

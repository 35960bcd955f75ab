import { compileJsonSchema, jsonSchemaProblem } from '../values/json-schema';
import type { Constraint } from './constraint';

/** From Table Schema: each cell holds JSON that must be valid under this JSON Schema. */
export const jsonSchema: Constraint<object> = {
  key: 'jsonSchema',
  group: 'pattern',
  examples: [{ type: 'number', minimum: 2 }],
  compile(schema) {
    const compiled = compileJsonSchema(schema);
    return {
      accepts: (value) => jsonSchemaProblem(compiled, value) === undefined,
      describe: ({ value, subject }) => ({ message: `${subject} ${jsonSchemaProblem(compiled, value)}` }),
    };
  },
};

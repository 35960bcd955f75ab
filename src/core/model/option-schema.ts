/** A JSON Schema for the value of one config key. */
export interface Schema {
  description?: string;
  /** What is allowed, for an error message: "must be <title>". */
  title?: string;
  type?: string | string[];
  enum?: readonly unknown[];
  properties?: Record<string, Schema>;
  items?: Schema | Schema[];
  [keyword: string]: unknown;
}

export const textSchema = (description: string): Schema => ({
  description,
  title: 'a string that is not empty',
  type: 'string',
  minLength: 1,
});

export const flagSchema = (description: string): Schema => ({ description, title: 'true or false', type: 'boolean' });

export const countSchema = (description: string): Schema => ({
  description,
  title: 'a whole number, 0 or more',
  type: 'integer',
  minimum: 0,
});

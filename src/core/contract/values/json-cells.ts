// Converts the text of a cell to the JSON value that it stands for under a JSON Schema.
import type { JsonType } from '../../model/imported';
import { parsedJson } from './datatypes/json';

/** As JSON writes numbers. So in a column that may also hold text, 007 is text. */
const INTEGER = /^-?(?:0|[1-9]\d*)$/;
const NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?$/;
const BOOLEAN = /^(?:true|True|TRUE|false|False|FALSE)$/;

/** Returns a value of one of the `types` if the text is written like one, and otherwise the text. */
export function jsonValueOf(text: string, types: readonly JsonType[]): unknown {
  if (types.includes('integer') && (types.includes('number') ? NUMBER : INTEGER).test(text)) return Number(text);
  if (types.includes('boolean') && BOOLEAN.test(text)) return text.toLowerCase() === 'true';
  const isNested = (text[0] === '[' && types.includes('array')) || (text[0] === '{' && types.includes('object'));
  return (isNested ? parsedJson(text) : undefined) ?? text;
}

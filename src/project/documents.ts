// Parses the JSON and YAML of configs and descriptors.
import { basename, extname } from 'node:path';
import { causeOf, UserError } from '../core/common/errors';
import { yaml } from '../core/common/lazy';
import { isRecord } from '../core/common/record';

/** Windows PowerShell's ">" writes that. Read as UTF-8, its byte-order mark is two bad bytes. */
function refuseUtf16(content: string): void {
  if (content.startsWith('\ufffd\ufffd') && content.includes('\0'))
    throw new UserError('is in UTF-16; save it as UTF-8');
}

// cosmiconfig's own JSON loader is slow to load and refuses the BOM that Windows editors write.
function parseJson(content: string): unknown {
  const text = content.replace(/^\ufeff/, '');
  try {
    return JSON.parse(text) as unknown;
  } catch (error) {
    const position = /at position (\d+)/.exec(causeOf(error));
    const line = position ? ` on line ${text.slice(0, Number(position[1])).split('\n').length}` : '';
    throw new UserError(`not valid JSON${line}: ${causeOf(error)}`);
  }
}

/** YAML makes an object of an unquoted date. A time cannot be turned back, since its offset is gone. */
function withDatesAsText(value: unknown): unknown {
  if (value instanceof Date) {
    const [day, time] = value.toISOString().split('T');
    if (time !== '00:00:00.000Z') throw new UserError(`put the timestamp on ${day} in quotes`);
    return day;
  }
  if (Array.isArray(value)) return value.map(withDatesAsText);
  if (typeof value !== 'object' || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, withDatesAsText(member)]));
}

function parseYaml(content: string): unknown {
  try {
    return yaml().load(content);
  } catch (error) {
    throw new UserError(`not valid YAML: ${causeOf(error)}`);
  }
}

/** A config that is data. As in cosmiconfig, one whose name has no ending is YAML, which JSON is a part of. */
export function parseConfig(name: string, content: string): unknown {
  refuseUtf16(content);
  return name.endsWith('.json') ? parseJson(content) : withDatesAsText(parseYaml(content));
}

/** Returns the config in a JSON or YAML file. A package.json has it under "csvlint", and otherwise has none. */
export function configIn(file: string, text: string): unknown {
  const content = text.trim() === '' ? undefined : parseConfig(file, text);
  const config = basename(file, extname(file)) === 'package' ? (content as { csvlint?: unknown })?.csvlint : content;
  return config ?? (basename(file) === 'package.json' ? undefined : {});
}

export const hasImports = (config: unknown): boolean => isRecord(config) && '$import' in config;

/** Far beyond any real descriptor. */
export const MAX_DOCUMENT_BYTES = 64 * 1024 * 1024;
/** A few lines of YAML can refer to themselves, or expand to billions of values. */
const MAX = { values: 5_000_000, depth: 200 };

/** A copy of a parsed document, as JSON would have it. */
function asPlainData(content: unknown): unknown {
  let count = 0;
  const copy = (value: unknown, depth: number): unknown => {
    if (++count > MAX.values || depth > MAX.depth)
      throw new UserError('is nested too deeply or has too many values, or refers to itself in a circle');
    if (value instanceof Date) return value.toISOString().replace('T00:00:00.000Z', '');
    if (Array.isArray(value)) return value.map((item) => copy(item, depth + 1));
    if (typeof value !== 'object' || value === null) return value;
    return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, copy(member, depth + 1)]));
  };
  return copy(content, 0);
}

/** A number of more digits than a double holds, such as the bound of a 64-bit id, is kept as a string. */
function parseExactJson(text: string): unknown {
  const parsed = parseJson(text);
  if (!/\d{16}/.test(text)) return parsed;
  const tokens = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;
  return parseJson(text.replace(tokens, (token) => (/^-?\d{16,}$/.test(token) ? `"${token}"` : token)));
}

export function parseDescriptor(name: string, content: string): unknown {
  refuseUtf16(content);
  return asPlainData(/\.ya?ml$/i.test(name) ? parseYaml(content) : parseExactJson(content));
}

// Parses the JSON and YAML of configs and schema files.
import { basename, extname } from 'node:path';
import { causeOf, UserError } from '../core/common/errors';
import { yaml } from '../core/common/lazy';
import { isRecord } from '../core/common/record';

/** Rejects UTF-16, which PowerShell's ">" writes. Decoded as UTF-8, its byte-order mark is two invalid bytes. */
function refuseUtf16(content: string): void {
  if (content.startsWith('\ufffd\ufffd') && content.includes('\0'))
    throw new UserError('is in UTF-16; save it as UTF-8');
}

// cosmiconfig's JSON loader is not used: it is slow to load, and rejects the byte-order mark of Windows editors.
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

/** Copies an array or an object with `change` applied to each member. Returns any other value unchanged. */
function mapMembers(value: unknown, change: (member: unknown) => unknown): unknown {
  if (Array.isArray(value)) return value.map((member) => change(member));
  return isRecord(value) ? Object.fromEntries(Object.entries(value).map(([key, one]) => [key, change(one)])) : value;
}

/** Turns YAML's Date objects back into text. Throws for a date with a time, because its UTC offset is already lost. */
function withDatesAsText(value: unknown): unknown {
  if (value instanceof Date) {
    const [day, time] = value.toISOString().split('T');
    if (time !== '00:00:00.000Z') throw new UserError(`put the timestamp on ${day} in quotes`);
    return day;
  }
  return mapMembers(value, withDatesAsText);
}

function parseYaml(content: string): unknown {
  try {
    return yaml().load(content);
  } catch (error) {
    throw new UserError(`not valid YAML: ${causeOf(error)}`);
  }
}

/** Parses a JSON or YAML config. As in cosmiconfig, a file with no extension is YAML, which includes JSON. */
export function parseConfig(name: string, content: string): unknown {
  refuseUtf16(content);
  return name.endsWith('.json') ? parseJson(content) : withDatesAsText(parseYaml(content));
}

/** Returns the config in a JSON or YAML file. For package.json, that is its "csvlint" key, which may be absent. */
export function configIn(file: string, text: string): unknown {
  const content = text.trim() === '' ? undefined : parseConfig(file, text);
  const config = basename(file, extname(file)) === 'package' ? (content as { csvlint?: unknown })?.csvlint : content;
  return config ?? (basename(file) === 'package.json' ? undefined : {});
}

export const hasImports = (config: unknown): boolean => isRecord(config) && '$import' in config;

/** The size limit for a schema file, far above the size of any real one. */
export const MAX_DOCUMENT_BYTES = 64 * 1024 * 1024;
/** Limits on parsed content. They are needed because a short YAML file can expand to billions of values. */
const MAX = { values: 5_000_000, depth: 200 };

/** Copies a parsed document with dates as text, and throws if it exceeds the limits. */
function asPlainData(content: unknown): unknown {
  let count = 0;
  const copy = (value: unknown, depth: number): unknown => {
    if (++count > MAX.values || depth > MAX.depth)
      throw new UserError('is nested too deeply, has too many values, or has a circular reference');
    if (value instanceof Date) return value.toISOString().replace('T00:00:00.000Z', '');
    return mapMembers(value, (member) => copy(member, depth + 1));
  };
  return copy(content, 0);
}

/** Parses JSON, but keeps integers of 16 or more digits as strings, because a double may round them. */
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

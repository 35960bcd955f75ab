// The values of JSON Schema's `format` that csvlint enforces, each as the settings of a column.
import { memoize } from '../../common/memo';
import type { ColumnOptions } from '../../model/settings';
import { compilePattern } from '../../patterns/dates/pattern';
import { TEXT_FORMATS } from './text-formats';

/** As in RFC 3339, a time has seconds and an offset. */
const TIME = 'HH:mm:ss[.SSSSSSSSS]XXX';

export const JSON_FORMATS = new Map<string, ColumnOptions & { format: string }>([
  ['date', { type: 'date', format: 'yyyy-MM-dd' }],
  ['date-time', { type: 'timestamp', format: `yyyy-MM-dd'T'${TIME}` }],
  ['time', { type: 'time', format: TIME }],
  ...['email', 'uri', 'uuid'].map((format): [string, { format: string }] => [format, { format }]),
]);

const patternOf = memoize(String, (text: string) => compilePattern(text, { locale: 'en-US' }));

/** Returns a test for each format, which ajv uses where a format applies only under some condition. */
export function formatTests(): Record<string, (text: string) => boolean> {
  const testOf =
    (format: string) =>
    (text: string): boolean =>
      TEXT_FORMATS.get(format)?.fits(text) ?? patternOf(format).parse(text) !== undefined;
  return Object.fromEntries([...JSON_FORMATS].map(([name, { format }]) => [name, testOf(format)]));
}

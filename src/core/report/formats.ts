// Each format is loaded only when it is asked for.
/* eslint-disable @typescript-eslint/no-require-imports */
import { UserError } from '../common/errors';
import type { Format, Report } from '../model/report';
import type { FormatOptions, Formatter } from './formatter';

const LOADERS: Record<Format, () => unknown> = {
  pretty: (): unknown => require('./pretty'),
  compact: (): unknown => require('./compact'),
  json: (): unknown => require('./json'),
  junit: (): unknown => require('./junit'),
  sarif: (): unknown => require('./sarif'),
  github: (): unknown => require('./github'),
  gitlab: (): unknown => require('./gitlab'),
  html: (): unknown => require('./html'),
};

export const FORMATS = Object.keys(LOADERS) as Format[];

export function toFormat(name: string): Format {
  if (!Object.hasOwn(LOADERS, name)) throw new UserError(`unknown format "${name}"; allowed: ${FORMATS.join(', ')}`);
  return name as Format;
}

export function formatChunks(report: Report, format: Format, options: FormatOptions): Iterable<string> {
  return (LOADERS[toFormat(format)]() as { format: Formatter }).format(report, options);
}

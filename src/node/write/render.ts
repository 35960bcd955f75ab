import { posix } from 'node:path';
import type { Format, Report } from '../../core/model/report';
import { formatChunks } from '../../core/report/formats';
import type { FormatOptions } from '../../core/report/formatter';
import { packageVersion } from '../system/paths';

export interface RenderOptions extends Pick<FormatOptions, 'rules' | 'color'> {
  /** The working folder, relative to the repository's root. */
  folderInRepository?: string;
}

/** Formats a report as chunks of text. It supplies the package version and repository paths that formats need. */
export function renderReport(
  report: Report,
  format: Format,
  { rules, color, folderInRepository = '' }: RenderOptions,
): Iterable<string> {
  return formatChunks(report, format, {
    rules,
    color,
    pathInRepository: (path) => (posix.isAbsolute(path) ? path : posix.join(folderInRepository, path)),
    toolVersion: packageVersion,
  });
}

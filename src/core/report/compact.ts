import { plural } from '../common/wording';
import { NO_HEADER_NOTE } from '../model/report';
import type { Formatter } from './formatter';
import { escapeForLog } from '../common/escape';
import { fullMessage, isHeaderless, locationOf } from './phrases';

/** Prints one line for each finding, as compilers do. It prints no summary. */
export const format: Formatter = function* ({ files }) {
  for (const file of files) {
    for (const finding of file.findings)
      yield `${escapeForLog(`${locationOf({ file, finding })}: ${finding.severity} [${finding.rule}] ${fullMessage(finding)}`)}\n`;
    if (isHeaderless(file)) yield `${escapeForLog(`${file.path}: note: ${NO_HEADER_NOTE}`)}\n`;
    if (file.omitted > 0 && file.findings.length > 0)
      yield `${escapeForLog(`${file.path}: ${plural(file.omitted, 'more finding')} not listed`)}\n`;
  }
};

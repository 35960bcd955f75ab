import { plural } from '../common/wording';
import type { Formatter } from './formatter';
import { escapeForLog } from '../common/escape';
import { fullMessage, locationOf } from './phrases';

/** Prints one line for each finding, as compilers do. Prints nothing if there are no findings. */
export const format: Formatter = function* ({ files }) {
  for (const file of files) {
    for (const finding of file.findings)
      yield `${escapeForLog(`${locationOf({ file, finding })}: ${finding.severity} [${finding.rule}] ${fullMessage(finding)}`)}\n`;
    if (file.omitted > 0 && file.findings.length > 0)
      yield `${escapeForLog(`${file.path}: ${plural(file.omitted, 'more finding')} not listed`)}\n`;
  }
};

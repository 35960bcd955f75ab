import type { Formatter } from './formatter';
import { escapedJson } from '../common/escape';

const members = (object: object): string => escapedJson(object).slice(1, -1);

/** Prints one finding on each line. The output is then compact and easy to diff, and needs no single huge string. */
export const format: Formatter = function* ({ files, failures, ...top }) {
  yield `{${members(top)},"files":[`;
  for (const [index, { findings, ...file }] of files.entries()) {
    yield `${index > 0 ? ',' : ''}\n  {${members(file)},"findings":[`;
    for (const [at, finding] of findings.entries()) yield `${at > 0 ? ',' : ''}\n    ${escapedJson(finding)}`;
    yield ']}';
  }
  yield `\n]${failures ? `,${members({ failures })}` : ''}}\n`;
};

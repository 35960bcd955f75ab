// The `standard` reader. It is lenient like Python's csv module.
import { decodeInput } from './common/options';
import { readLikePython } from './common/python-csv';
import type { Reader } from './common/reader';

export const STANDARD_READER: Reader = {
  defaults: {},
  viewLabel: 'as it is read',
  readsRawFile: false,
  loadsMissingAsNull: false,
  ignoresNameCase: false,
  endsLineAtCr: false,
  escapesUnquoted: true,
  hasStrictMonths: false,
  read(input, options, until) {
    const { text, limit } = decodeInput(input, options, until);
    return readLikePython(text, options, limit);
  },
};

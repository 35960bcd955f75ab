import type { ReaderName } from '../model/settings';
import type { Reader } from './reader';
import { SPARK_READER } from './spark';
import { STANDARD_READER } from './standard';

const READERS: Record<ReaderName, Reader> = { standard: STANDARD_READER, spark: SPARK_READER };

export function readerOf({ reader = 'standard' }: { reader?: ReaderName }): Reader {
  return READERS[reader];
}

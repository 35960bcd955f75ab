import type { ReaderName } from '../model/settings';
import type { Reader } from './common/reader';
import { PANDAS_READER } from './pandas';
import { POSTGRES_READER } from './postgres';
import { SPARK_READER } from './spark';
import { STANDARD_READER } from './standard';

const READERS: Record<ReaderName, Reader> = {
  standard: STANDARD_READER,
  spark: SPARK_READER,
  pandas: PANDAS_READER,
  postgres: POSTGRES_READER,
};

export function readerOf({ reader = 'standard' }: { reader?: ReaderName }): Reader {
  return READERS[reader];
}

// The three jobs that csvlint is timed on beside DuckDB and Polars. peers.py gives those the same checks.
import type { DatasetOptions } from '../../src/core/model/settings';
import { configFor, tableFile, textKey, TOWNS, TYPED_COLUMNS, typedFile } from './files';

export type Work = 'types' | 'contract' | 'linked';

/** About 200 MB. */
export const ROWS = 2_100_000;
const ACCOUNTS = 100_000;

export const CONSTRAINED_COLUMNS = {
  ...TYPED_COLUMNS,
  quantity: { type: 'integer', min: 1, max: 9999 },
  price: { type: 'number', min: 0, max: 1000 },
  customer: { pattern: '^[A-Z][a-z]+ [A-Z][a-z]+$' },
  town: { enum: TOWNS },
  note: { maxLength: 60 },
} satisfies DatasetOptions['columns'];

export const accountsFile = (): string =>
  tableFile('accounts.csv', 'code,town', ACCOUNTS, (number) => `${textKey('account', number)},Northby`);

export function fileOf(work: Work): string {
  return work === 'linked' ? typedFile('linked.csv', ROWS, { accounts: ACCOUNTS }) : typedFile('plain.csv', ROWS);
}

export function configOf(work: Work): string[] {
  if (work === 'types') return configFor(work);
  const id = { type: work === 'linked' ? 'string' : 'integer', unique: true } as const;
  const columns = { ...CONSTRAINED_COLUMNS, id };
  if (work === 'contract') return configFor(work, {}, { columns });
  const links = {
    foreignKeys: [{ columns: 'account', dataset: 'accounts' }],
    checks: { total: 'quantity * price < 10000000' },
  };
  return configFor(work, {}, { columns, ...links }, [{ name: 'accounts', files: accountsFile(), primaryKey: 'code' }]);
}

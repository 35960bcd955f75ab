import type { FileFacts } from '../../../src/core/engine/rule/bytes';

export function undeclaredFields({ table, columns }: FileFacts): number[] {
  const declared = new Set(columns.filter(({ isImplied }) => !isImplied).map(({ field }) => field));
  const fields: number[] = [];
  for (let field = 0; field < table.width; field++) if (!declared.has(field)) fields.push(field);
  return fields;
}

/** Splits a column's name into words, so that "postingDate" and "posting_date" both have the word "date". */
export const wordsOf = (name: string): string => name.replace(/(?<=[a-z])(?=[A-Z])|[_\d]/g, ' ');

// Loads real files under the config that `csvlint init` writes for them, and compares with what csvlint reads.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { BUILT_IN_RULES } from '../../../rules';
import { engineOf } from '../../../bench/support/engine';
import { lint } from '../../../src';
import { booleanIn, type Column, compileColumn, ordinalIn, presentIn } from '../../../src/core/contract/values/column';
import { settleTable } from '../../../src/core/engine/check';
import { ConfigFinder } from '../../../src/node/config/load';
import { withSource } from '../../../src/node/source/open';
import { CLI, run } from '../tools';
import type { Loader, Program } from './programs';
import { codeFor, differenceIn, errorsUnder } from './promise';
import type { Value } from './values';

function valueIn(column: Column, cell: string): Value {
  const { type, datatype, options } = column;
  const valueOf = (text: string): Value => {
    const item = presentIn(column, text);
    if (item === undefined || type === 'string' || datatype) return item ?? null;
    return String(type === 'boolean' ? booleanIn(column, item) : ordinalIn(column, item));
  };
  const list = options.separator === undefined ? undefined : presentIn(column, cell)?.split(options.separator);
  return list?.map((item) => valueOf(column.trimsItems ? item.trim() : item)) ?? valueOf(cell);
}

async function valuesOf(finder: ConfigFinder, file: string) {
  const settings = (await finder.projectFor(file)).settingsOf(file);
  return withSource(file, file, async (source) => {
    const table = await settleTable(source, settings, engineOf());
    const text = compileColumn({}, settings) as Column;
    const columns = Array.from(
      { length: table.file.table.width },
      (_, field) => table.file.columns.find((column) => column.field === field) ?? text,
    );
    const rows: Value[][] = [];
    for (const batch of table.batches())
      for (let row = 0; row < batch.count; row++)
        if (batch.roleOf(row) === 'row')
          rows.push(batch.cells(row).map((cell, field) => valueIn(columns[field], cell)));
    return {
      rows,
      columns: columns.map(({ options, datatype }) => (datatype ? { ...options, type: 'string' as const } : options)),
    };
  });
}

/** The call that most people would write, with every column as text. */
function usualCall(path: string, width: number) {
  const columns = Array.from({ length: width }, (_, field) => `c${field} text`).join(', ');
  return `\\set ON_ERROR_STOP on\nBEGIN;\nCREATE TABLE t (${columns});\n\\copy t FROM '${path.replaceAll("'", "''")}' CSV HEADER\nCOMMIT;\n`;
}

/** Returns false if a file that passes does not load exactly, or if one with a `load` error does. */
export async function checkCorpus(programs: Program[], folder: string, corpus: string) {
  cpSync(corpus, folder, { recursive: true });
  run([process.execPath, CLI, 'init', '.', '--force'], { cwd: folder });
  const finder = await ConfigFinder.open({ cwd: folder }, BUILT_IN_RULES);
  const { files } = await lint([], { cwd: folder });
  const paths = files.filter(({ errors }) => errors === 0).map(({ path }) => path);
  console.log(`${corpus}: ${paths.length} of ${files.length} files pass under the config of init`);
  let holds = true;
  for (const reader of ['pandas', 'postgres'] as Loader[]) {
    const cases = [];
    for (const path of paths) {
      const file = join(folder, path);
      const [error] = await errorsUnder(folder, [file], reader);
      const values = await valuesOf(finder, file);
      // The code for a refused file shows whether the refusal is true. If there is none, the usual call does.
      const code = await codeFor(folder, file, reader).catch((failure) =>
        error ? usualCall(path, values.columns.length) : Promise.reject(failure),
      );
      cases.push({ path, error, code, folder, ...values });
    }
    for (const { path, error } of cases)
      if (error) console.log(`  ${path}:${error.line} [${error.rule}] ${error.message}`);
    for (const { load } of programs.filter((one) => one.reader === reader)) {
      const { version, tables } = await load(cases.map(({ code }) => ({ folder, code })));
      const wrong = cases.flatMap(({ path, error, columns, rows }, at) => {
        const difference = differenceIn(tables[at], columns, rows);
        return (difference === undefined) === (error === undefined)
          ? []
          : [`  ${path}: ${difference?.slice(0, 600) ?? 'is refused, but loads'}`];
      });
      const refused = cases.filter(({ error }) => error).length;
      console.log(
        [
          `${version}: ${cases.length - refused} pass and ${refused} are refused; ${wrong.length} of those verdicts are wrong`,
          ...wrong,
        ].join('\n'),
      );
      holds &&= wrong.length === 0;
    }
  }
  return holds;
}

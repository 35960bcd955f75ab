import { listOf, nearest, quoted } from '../src/core/common/wording';
import type { ByteContext, ByteRule } from '../src/core/rule/bytes';
import { foldName, positionsOf } from '../src/core/values/names';

const named = (names: readonly string[]): string => listOf(names.map(quoted));

function missingFrom(names: readonly string[], missing: string[], spare: string[]): string[] {
  const withHint = (name: string): string => {
    const near = nearest(name, spare.slice(0, 200));
    return near === undefined ? quoted(name) : `${quoted(name)} (it has ${quoted(near)})`;
  };
  return missing.length === 0 || names.length === 0 ? [] : [`lacks ${listOf(missing.map(withHint))}`];
}

function differences({ file: { settings }, names }: ByteContext): string[] {
  const exact = Array.isArray(settings.header) ? settings.header.map((name) => name.trim()) : undefined;
  const isAllThere = !exact && Object.keys(settings.columns).every((name) => names.includes(name));
  if (isAllThere) return [];
  const declared = [...new Set([...(exact ?? []), ...Object.keys(settings.columns)])];

  const found = names.map((name) => name.trim());
  const known = new Set(declared.map(foldName));
  const spare = found.filter((name) => !known.has(foldName(name)));
  const problems = missingFrom(
    names,
    declared.filter((name) => positionsOf(found, name).length === 0),
    spare,
  );
  if (!exact) return problems;
  if (spare.length > 0) problems.push(`has the extra ${spare.length === 1 ? 'column' : 'columns'} ${named(spare)}`);
  const first = found.findIndex((name, index) => name !== exact[index]);
  if (problems.length > 0 || (first < 0 && found.length === exact.length)) return problems;
  if (found.length !== exact.length) return [`has ${found.length} columns, not ${exact.length}`];
  const isCase = found.every((name, index) => foldName(name) === foldName(exact[index]));
  return [
    `${isCase ? 'differs in letter case' : 'is out of order'}: column ${first + 1} is ${quoted(found[first])}, not ${quoted(exact[first])}`,
  ];
}

export default {
  id: 'header',
  level: 'error',
  summary: 'Declared columns that are missing from the header, or, against a `header` list, extra or out of order.',
  docs: {
    why: 'Spark and most databases bind columns by position, so a column that has moved puts its values under another name. The columns that are there are still checked, by name.',
    howToFix: 'Fix the header, or the `header` list and `columns` in the config.',
    example: {
      settings: { header: ['id', 'name', 'day'] },
      bad: 'id,day\n1,2024-01-05\n',
      good: 'id,name,day\n1,cog,2024-01-05\n',
    },
  },
  parallel: true,
  create(context) {
    const { settings, table, wrapped } = context.file;
    const help = 'fix the header, or the columns in the config';
    return {
      header(row, { batch, entry }) {
        // Names that another fault has damaged cannot be compared.
        if (wrapped || entry.problem === 'too-long' || entry.problem === 'too-wide' || entry.certainty === 'tie')
          return;
        if (batch.hasBadBytes && context.names.some((name) => name.includes('\ufffd'))) return;
        const problems = entry.problem === 'width' ? [] : differences(context);
        const cause = JSON.stringify([
          settings.header,
          Object.keys(settings.columns).filter((name) => positionsOf(context.names, name).length === 0),
        ]);
        if (problems.length > 0)
          context.report({ row, cause }, { message: `the header ${problems.join(', and ')}`, help });
      },
      end() {
        if (table.names || wrapped) return;
        const missing = Object.keys(settings.columns).filter((name) => Number(name) > table.width);
        if (settings.header !== false)
          context.report(
            {},
            {
              message: 'the file has no header: every line is skipped',
              help: 'check "preamble" and "comment" in the config',
            },
          );
        else if (missing.length > 0)
          context.report(
            {},
            { message: `the rows have ${table.width} fields, so there is no column ${named(missing)}`, help },
          );
      },
    };
  },
} satisfies ByteRule;

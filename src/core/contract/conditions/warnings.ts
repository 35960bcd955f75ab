// Finds parts of a condition that are valid but probably a mistake. Most make a condition that can never fail.
import { quoted } from '../../common/wording';
import type { ColumnSpec } from '../values/column';
import { allowedValues } from '../constraints/enum';
import type { Expression } from './parse';

type ColumnOf = (name: string) => ColumnSpec | undefined;

const EQUALITIES = ['=', '<>', 'in'];
const ORDERINGS = ['<', '<=', '>', '>='];

function warningAboutValue(name: string, column: ColumnSpec, text: string): string | undefined {
  const compares = `compares ${quoted(name)} with '${quoted(text).slice(1, -1)}'`;
  if (column.nullValues.has(text)) return `${compares}, which is read as null; write "is null" or "is not null"`;
  const isChoice = column.type === 'string' && column.options.separator === undefined;
  const isListed =
    !isChoice || !column.options.enum || allowedValues.compile(column.options.enum, column)?.accepts(text);
  return !isListed ? `${compares}, which is not in its "enum"` : undefined;
}

function warningsAbout(name: string, operands: Expression[], columnOf: ColumnOf): (string | undefined)[] {
  const literals = operands.filter((operand) => operand.kind === 'literal');
  const names = operands.flatMap((operand) => (operand.kind === 'column' ? [operand.name] : []));
  if (name === 'is null' && literals[0]?.type === 'text')
    return [
      `asks whether the text '${quoted(literals[0].text).slice(1, -1)}' is null; a column name needs double quotes`,
    ];
  if (!EQUALITIES.includes(name) && !ORDERINGS.includes(name)) return [];
  if (name !== 'in' && literals.some(({ type }) => type === 'null'))
    return ['compares with null, which is never true or false; write "is null" or "is not null"'];
  const [column, other] = names.map(columnOf);
  if (EQUALITIES.includes(name))
    return literals.map(({ type, text }) =>
      column && type === 'text' ? warningAboutValue(names[0], column, text) : undefined,
    );
  const areUntyped = column && other && (column.options.type ?? other.options.type) === undefined;
  return [
    areUntyped
      ? `compares ${names.map(quoted).join(' and ')} as text; if they are numbers or dates, give them a type`
      : undefined,
  ];
}

/** Returns warnings. Each is the end of a sentence that starts with the condition's name. */
export function warningsIn(tree: Expression, columnOf: ColumnOf): string[] {
  if (tree.kind !== 'call') return [];
  const own = warningsAbout(tree.name, tree.operands, columnOf).filter((warning) => warning !== undefined);
  return [...new Set([...own, ...tree.operands.flatMap((operand) => warningsIn(operand, columnOf))])];
}

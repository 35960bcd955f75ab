// The engine, the reports, the editor and the web page find rules by `traits` and `finds`, and never by id.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { BUILT_IN_RULES } from '../../rules';

const FOLDERS = ['core/engine', 'core/report', 'core/rows', 'core/fix', 'lsp', 'web'];
// Ids without a hyphen, such as "header" and "type", are also ordinary words.
const IDS = BUILT_IN_RULES.map(({ id }) => id).filter((id) => id.includes('-'));
const RULE_ID = new RegExp(`(?<![\\w-])(?:${IDS.join('|')})(?![\\w-])`);

/** True for a module path, and for a comparison with a `Problem` of the parser, which may be spelled like a rule. */
function isExempt({ parent }: ts.Node): boolean {
  if (ts.isImportDeclaration(parent) || ts.isExportDeclaration(parent)) return true;
  return ts.isBinaryExpression(parent) && /\bproblem$/.test(parent.left.getText());
}

/** Returns the rule ids in the strings, templates and regular expressions of some code. */
function ruleIdsIn(code: string): string[] {
  const ids: string[] = [];
  const visit = (node: ts.Node): void => {
    if ((ts.isLiteralExpression(node) || ts.isTemplateLiteralToken(node)) && !isExempt(node))
      ids.push(...(RULE_ID.exec(node.text) ?? []));
    node.forEachChild(visit);
  };
  visit(ts.createSourceFile('code.ts', code, ts.ScriptTarget.Latest, true));
  return ids;
}

test.each([
  ["counts['not-csv']", ['not-csv']],
  ['/^column-count/.test(rule)', ['column-count']],
  ['`${level} date-format`', ['date-format']],
  ["rule === 'repeated-header'", ['repeated-header']],
  ["entry?.problem === 'repeated-header'", []],
  ["rulesWith('foreign-keys', rules) // not-csv", []],
])('%s has the rule ids %j', (code, ids) => {
  expect(ruleIdsIn(code)).toEqual(ids);
});

test.each(FOLDERS)('src/%s has no id of a built-in rule', (name) => {
  const folder = join(__dirname, '../../src', name);
  const found = readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.ts'))
    .flatMap((file) => ruleIdsIn(readFileSync(join(folder, file), 'utf8')).map((id) => `${file}: ${id}`));
  expect(found).toEqual([]);
});

import { visible } from '../common/wording';
import type { ByteRule } from '../engine/rule/bytes';
import type { RuleDocs } from '../engine/rule/rule';

function sample(text: string): string {
  const lines = text.replace(/\n$/, '').split('\n').map(visible);
  return ['```csv', ...lines, '```', ...(text.endsWith('\n') ? [] : ['', 'The last line has no line ending.'])].join(
    '\n',
  );
}

function exampleOf({ settings, bad, good, badSavedAs }: NonNullable<RuleDocs['example']>): string[] {
  return [
    '## Example',
    ...(settings ? [`With \`${JSON.stringify(settings)}\`:`] : []),
    `Wrong${badSavedAs ? `, when saved as ${badSavedAs}` : ''}:`,
    sample(bad),
    'Right:',
    sample(good),
  ];
}

function optionsSection({ id, optionsSchema }: ByteRule): string[] {
  const lines = Object.entries(optionsSchema?.properties ?? {}).map(([name, { description, default: value }]) =>
    [`- \`${name}\`:`, description, value !== undefined && `Default: \`${JSON.stringify(value)}\`.`]
      .filter(Boolean)
      .join(' '),
  );
  return lines.length === 0 ? [] : ['## Options', `Give them as \`"${id}": ["warn", { ... }]\`.`, lines.join('\n')];
}

function levelText({ level, levelWithoutDataset }: ByteRule): string {
  return levelWithoutDataset ? `${level}; ${levelWithoutDataset} on a file that no dataset covers` : level;
}

/** A rule's page in Markdown, for both `csvlint explain` and docs/rules. */
export function rulePage(rule: ByteRule): string {
  const { id, summary, docs } = rule;
  const fixes = docs?.fixes ? ['## What --fix does', docs.fixes] : [];
  if (docs?.whySafe) fixes.push('## Why the safe fix is safe', docs.whySafe);
  const sections = docs
    ? [
        '## Why it matters',
        docs.why,
        ...(docs.example ? exampleOf(docs.example) : []),
        '## How to fix it',
        docs.howToFix,
        ...fixes,
      ]
    : [];
  return `${[`# ${id}`, summary, `Default level: ${levelText(rule)}.`, ...sections, ...optionsSection(rule)].join('\n\n')}\n`;
}

/** The files of docs/rules, by name. */
export function rulePages(rules: readonly ByteRule[]): Record<string, string> {
  const rows = rules.map(
    (rule) => `| [${rule.id}](${rule.id}.md) | ${rule.level} | ${rule.docs?.fixes ? 'yes' : ''} | ${rule.summary} |`,
  );
  const index = ['# Rules', '', '| id | default | fixes | reports |', '| --- | --- | --- | --- |', ...rows, ''].join(
    '\n',
  );
  return { 'README.md': index, ...Object.fromEntries(rules.map((rule) => [`${rule.id}.md`, rulePage(rule)])) };
}

import { visible } from '../common/wording';
import type { ByteRule } from '../engine/rule/bytes';

function sample(text: string): string {
  const lines = text.replace(/\n$/, '').split('\n').map(visible);
  const block = ['```csv', ...lines, '```'].join('\n');
  return text.endsWith('\n') ? block : `${block}\n\nThe last line has no line ending.`;
}

function exampleOf({
  settings,
  earlier,
  bad,
  good,
  badSavedAs,
}: NonNullable<NonNullable<ByteRule['docs']>['example']>): string[] {
  return [
    '## Example',
    ...(settings ? [`With \`${JSON.stringify(settings)}\`:`] : []),
    ...(earlier === undefined ? [] : ['The earlier version:', sample(earlier)]),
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
  return lines.length === 0 ? [] : ['## Options', `Set options as \`"${id}": ["warn", { ... }]\`.`, lines.join('\n')];
}

function levelText({ level, levelWithoutDataset }: ByteRule): string {
  return levelWithoutDataset ? `${level}; ${levelWithoutDataset} on a file that no dataset covers` : level;
}

/** Returns a rule's page in Markdown, for both `csvlint explain` and docs/rules. */
export function rulePage(rule: ByteRule): string {
  const { id, summary, docs } = rule;
  const sections = [`# ${id}`, summary, `Default level: ${levelText(rule)}.`];
  if (docs) sections.push('## Why it matters', docs.why);
  if (docs?.example) sections.push(...exampleOf(docs.example));
  if (docs) sections.push('## How to fix it', docs.howToFix);
  if (docs?.fixes) sections.push('## What --fix does', docs.fixes);
  if (docs?.whySafe) sections.push('## Why the safe fix is safe', docs.whySafe);
  return `${[...sections, ...optionsSection(rule)].join('\n\n')}\n`;
}

/** Returns the contents of the files in docs/rules, by file name. */
export function rulePages(rules: readonly ByteRule[]): Record<string, string> {
  const rows = rules.map(
    (rule) => `| [${rule.id}](${rule.id}.md) | ${rule.level} | ${rule.docs?.fixes ? 'yes' : ''} | ${rule.summary} |`,
  );
  const index = ['# Rules', '', '| id | default | fixes | reports |', '| --- | --- | --- | --- |', ...rows, ''];
  const pages = rules.map((rule) => [`${rule.id}.md`, rulePage(rule)] as const);
  return { 'README.md': index.join('\n'), ...Object.fromEntries(pages) };
}

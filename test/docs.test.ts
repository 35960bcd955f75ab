import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { BUILT_IN_RULES } from '../rules';
import { rulePages } from '../src/core/report/rule-page';
import { Folder, ROOT } from './support/folder';
import { lintText, savedAs } from './support/lint';

const read = (path: string) => readFileSync(join(ROOT, path), 'utf8');

test.each(BUILT_IN_RULES)('the examples of $id are what they claim', async ({ id, docs }) => {
  const example = docs!.example!;
  const settings = { ...example.settings, rules: { [id]: 'error' as const } };
  expect((await lintText(savedAs(example.bad, example.badSavedAs ?? 'utf-8'), settings)).counts[id]).toBe(1);
  expect((await lintText(example.good, settings)).findings).toEqual([]);
  expect(existsSync(join(ROOT, `test/rules/${id}.test.ts`))).toBe(true);
});

test('docs/rules is what "npm run docs" writes', () => {
  const stored = readdirSync(join(ROOT, 'docs/rules')).map((name) => [name, read(`docs/rules/${name}`)]);
  expect(Object.fromEntries(stored)).toEqual(rulePages(BUILT_IN_RULES));
});

test('links between the docs lead somewhere', () => {
  const pages = [
    'README.md',
    'CONTRIBUTING.md',
    ...readdirSync(join(ROOT, 'docs'))
      .filter((name) => name.endsWith('.md'))
      .map((name) => `docs/${name}`),
  ];
  const targets = pages.flatMap((page) =>
    [...read(page).matchAll(/\]\(([^)#:]+)[)#]/g)].map(([, link]) => join(dirname(page), link)),
  );
  expect(targets.length).toBeGreaterThan(10);
  expect(targets.filter((target) => !existsSync(join(ROOT, target)))).toEqual([]);
});

test('every flag is in the command-line reference', () => {
  const folder = new Folder();
  const help = [[], ['init'], ['show'], ['split'], ['lsp'], ['spark-options']]
    .map((command) => folder.run([...command, '--help']).stdout.split('Dataset settings')[0])
    .join('');
  const flags = [...new Set(help.match(/--[a-z][a-z-]+/g))];
  expect(flags.length).toBeGreaterThan(20);
  expect(flags.filter((flag) => !read('docs/command-line.md').includes(flag))).toEqual([]);
});

test('the example project shows each of the main faults', () => {
  const { files } = new Folder().report(['--config', join(ROOT, '.csvlintrc.example.json')]);
  const rules = new Set(files.flatMap(({ counts }) => Object.keys(counts)));
  expect([...rules].sort()).toEqual([
    'check',
    'column-count',
    'date-format',
    'encoding',
    'foreign-key',
    'line-separator',
    'mojibake',
    'preamble',
    'split-record',
    'unclosed-quote',
    'unescaped-quote',
  ]);
});

test('the first rule in "Writing rules" works as the page says', () => {
  const [rule, config] = [...read('docs/writing-rules.md').matchAll(/```\w+\n([^]*?)```/g)].map(([, code]) => code);
  const folder = new Folder({
    'rules/lower-case.mjs': rule,
    '.csvlintrc.json': config,
    'a.csv': 'id,email\n1,A@b.org\n',
  });
  expect(folder.found(['a.csv'])).toEqual(['a.csv:2 team/lower-case']);
  folder.run(['a.csv', '--fix', '--unsafe-fixes']);
  expect(folder.read('a.csv')).toBe('id,email\n1,a@b.org\n');
});

test('the source files that the guides name are there', () => {
  const text = ['CONTRIBUTING.md', 'docs/architecture.md', 'docs/measurements.md'].map(read).join('');
  const paths = [...text.matchAll(/`((?:src|test|rules|scripts)\/[\w./-]+)`/g)].map(([, path]) => path);
  expect(paths.length).toBeGreaterThan(10);
  expect(paths.filter((path) => !existsSync(join(ROOT, path)))).toEqual([]);
});

test('the docs name the packages by the present version', () => {
  const pages = readdirSync(join(ROOT, 'docs')).filter((name) => name.endsWith('.md'));
  const text = ['README.md', ...pages.map((name) => `docs/${name}`)].map(read).join('');
  const versions = new Set(text.match(/(?<=csvlint(?:[-_]cli)?-)\d+\.\d+\.\d+/g));
  expect([...versions]).toEqual([JSON.parse(read('package.json')).version]);
});

import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { BUILT_IN_RULES } from '../rules';
import { rulePages } from '../src/core/report/rule-page';
import { Folder, ROOT } from './support/folder';
import { lintAgainst, savedAs } from './support/lint';

const read = (path: string) => readFileSync(join(ROOT, path), 'utf8');

const MANUAL = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

/** Returns the anchors that GitHub gives the headings of a page. */
const anchorsOf = (page: string) =>
  [...read(page).matchAll(/^#+ (.+)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

/** Returns each number in a text, with its unit. "41.5%" is one figure, so it does not contain "1.5%". */
const figuresIn = (text: string): string[] =>
  text.replace(/\s+/g, ' ').match(/\d+(?:[.,]\d+)*(?:%| (?:m?s|[KMG]i?B)\b)?/g) ?? [];

// An example is one file and its settings. It cannot show a missing file, or a schema file.
test.each(BUILT_IN_RULES.filter(({ id }) => id !== 'file-count' && id !== 'json-schema'))(
  'the wrong example of $id has one finding, and the right example has none',
  async ({ id, docs }) => {
    const example = docs!.example!;
    const settings = { ...example.settings, rules: { [id]: 'error' as const } };
    expect(
      (await lintAgainst(example.earlier, savedAs(example.bad, example.badSavedAs ?? 'utf-8'), settings)).counts[id],
    ).toBe(1);
    expect((await lintAgainst(example.earlier, example.good, settings)).findings).toEqual([]);
    expect(existsSync(join(ROOT, `test/rules/${id}.test.ts`))).toBe(true);
  },
);

test('docs/rules is what "npm run docs" writes', () => {
  const stored = readdirSync(join(ROOT, 'docs/rules')).map((name) => [name, read(`docs/rules/${name}`)]);
  expect(Object.fromEntries(stored)).toEqual(rulePages(BUILT_IN_RULES));
});

test('links between the docs lead to a file and a heading that exist', () => {
  const links = [...MANUAL, 'CONTRIBUTING.md'].flatMap((page) =>
    [...read(page).matchAll(/\]\(([^)#:]*)(?:#([^)]+))?\)/g)].map(([, path, anchor]) => ({
      page,
      target: path ? join(dirname(page), path) : page,
      anchor,
    })),
  );
  const broken = links.filter(
    ({ target, anchor }) => !existsSync(join(ROOT, target)) || (anchor && !anchorsOf(target).includes(anchor)),
  );
  expect(links.length).toBeGreaterThan(10);
  expect(broken).toEqual([]);
});

test('the README has three or four headline figures, and each is in Measurements as written', () => {
  const [, section] = /^## Figures\n([^]*?)^## /m.exec(read('README.md'))!;
  const headlines = section.split(/^- /m).slice(1);
  const measured = figuresIn(read('docs/measurements.md'));
  expect([3, 4]).toContain(headlines.length);
  expect(headlines.filter((headline) => figuresIn(headline).length === 0)).toEqual([]);
  expect(figuresIn(section).filter((figure) => !measured.includes(figure))).toEqual([]);
});

test('every flag is in the command-line reference', () => {
  const folder = new Folder();
  const help = [[], ['init'], ['diff'], ['show'], ['split'], ['lsp'], ['spark-options']]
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

test('the source files that the guides name exist', () => {
  const text = ['CONTRIBUTING.md', 'docs/architecture.md', 'docs/measurements.md'].map(read).join('');
  const paths = [...text.matchAll(/`((?:src|test|rules|scripts)\/[\w./-]+)`/g)].map(([, path]) => path);
  expect(paths.length).toBeGreaterThan(10);
  expect(paths.filter((path) => !existsSync(join(ROOT, path)))).toEqual([]);
});

test('the docs use the current version in package file names', () => {
  const text = MANUAL.map(read).join('');
  const versions = new Set(text.match(/(?<=csvlint(?:[-_]cli)?-)\d+\.\d+\.\d+/g));
  expect([...versions]).toEqual([JSON.parse(read('package.json')).version]);
});

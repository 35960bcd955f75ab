import { Folder, GOOD } from '../support/folder';

const PLUGIN = `export default {
  id: 'longest', level: 'warn', summary: 'Too long.',
  optionsSchema: { properties: { max: { type: 'integer', minimum: 1, default: 3, description: 'The longest value.' } } },
  create: ({ options, report }) => ({ end: () => report({}, { message: JSON.stringify(options) }) }),
};`;
const projectWith = (config: object, plugin = PLUGIN) =>
  new Folder({ 'rule.mjs': plugin, '.csvlintrc.json': { plugins: ['./rule.mjs'], ...config }, 'a.csv': GOOD });
const given = (options: unknown) => ({ rules: { longest: ['error', options] } });

test.each([
  [{}, [], 'warning', { max: 3 }],
  [given({ max: 5 }), [], 'error', { max: 5 }],
  [given({ max: 5 }), ['--rule', 'longest=warn'], 'warning', { max: 5 }],
  [{ ...given({ max: 5 }), datasets: [{ files: 'a.csv', ...given({}) }] }, [], 'error', { max: 3 }],
])('%j with the flags %j', (config, flags, severity, options) => {
  const [file] = projectWith(config).report(['a.csv', ...flags]).files;
  expect(file.findings).toMatchObject([{ severity, message: JSON.stringify(options) }]);
});

test.each([
  [given({ max: 0 }), 'rules.longest[1].max: must be >= 1, not 0'],
  [given({ maxx: 4 }), 'rules.longest[1].maxx: unknown key (did you mean "max"?)'],
  [given(4), 'rules.longest[1]: must be an object of options, not 4'],
  [{ rules: { longest: [{ max: 4 }] } }, 'rules.longest[0]: must be "error", "warn" or "off"'],
  [{ defaults: { rules: { bom: ['warn', { a: 1 }] } } }, 'defaults.rules.bom[1]: the rule takes no options'],
  [{ defaults: { columns: { id: given({ max: 4 }) } } }, 'columns.id.rules.longest: must be "error", "warn" or "off"'],
])('%j is refused at its place, whatever the flags say', (config, message) => {
  expect(projectWith(config).run(['a.csv', '--rule', 'longest=warn'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
});

test('a required option is asked for only while the rule is on', () => {
  const folder = projectWith(
    {},
    PLUGIN.replace('default: 3, ', '').replace('{ properties', "{ required: ['max'], properties"),
  );
  expect(folder.run(['a.csv']).stderr).toContain('rules.longest[1].max: is required');
  expect(folder.run(['a.csv', '--rule', 'longest=off']).status).toBe(0);
});

test('--print-config and explain show the options', () => {
  const folder = projectWith(given({ max: 5 }));
  const printed = JSON.parse(folder.run(['--print-config', 'a.csv']).stdout);
  expect([printed.rules.longest, printed.rules.bom, printed.ruleOptions]).toEqual([
    ['error', { max: 5 }],
    'error',
    undefined,
  ]);
  expect(folder.run(['explain', 'longest']).stdout).toContain('- `max`: The longest value. Default: `3`.');
});

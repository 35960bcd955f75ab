// The directions that imports may take. `npm run lint` checks them, type imports included.
const forbid = (name, from, to, more) => ({ name, severity: 'error', from, to, ...more });

// The source of each of these rules also works as a plugin.
const PUBLIC_RULES = [
  ...['required', 'type', 'enum', 'pattern', 'range', 'length', 'check', 'row-count', 'formula'],
  ...['whitespace', 'duplicate-row', 'final-newline'],
];

export default {
  forbidden: [
    forbid('no-file-cycle', {}, { circular: true }),
    forbid('no-folder-cycle', {}, { circular: true }, { scope: 'folder' }),
    // The check above does not count the imports from a folder into its own subfolders, so those are the only way.
    forbid('no-import-from-parent-folder', { path: '^(.+)/[^/]+/[^/]+$' }, { path: '^$1/[^/]+$' }),
    forbid(
      'no-import-of-entry-point',
      {},
      {
        path: '^src/(index|worker|unpacker|module-hooks|cli/bin|action/main|lsp/(index|worker)|web/(main|worker))\\.ts$',
      },
    ),
    forbid('core-stands-alone', { path: '^src/core/' }, { path: '^(src/(?!core/)|rules/)' }),
    forbid('core-has-no-node', { path: '^(src/core|rules)/' }, { dependencyTypes: ['core'], pathNot: '^buffer$' }),
    forbid('model-imports-nothing', { path: '^src/core/model/' }, { pathNot: '^src/core/model/' }),
    forbid(
      'reading-knows-no-contract',
      { path: '^src/core/read/' },
      { path: '^src/core/(?!common|model|patterns|read/)' },
    ),
    forbid('project-stands-on-core', { path: '^src/project/' }, { path: '^(src/(?!core/|project/)|rules/)' }),
    forbid('project-has-only-paths', { path: '^src/project/' }, { dependencyTypes: ['core'], pathNot: '^path$' }),
    // Every thread loads the worker's bundle, so its size costs time.
    forbid('worker-has-no-config-code', { path: '^src/worker\\.ts$' }, { path: '^src/core/config/', reachable: true }),
    forbid('web-has-no-node', { path: '^src/web/' }, { path: '^src/(?!core/|project/|web/)' }),
    forbid('node-calls-no-door', { path: '^src/node/' }, { path: '^(src/(?!core/|project/|node/)|rules/)' }),
    forbid(
      'value-rules-use-only-the-public-interface',
      { path: `^rules/(${PUBLIC_RULES.join('|')})\\.ts$` },
      { pathNot: '^src/core/engine/rule/rule\\.ts$' },
    ),
    forbid(
      'rules-use-the-rule-interface',
      { path: '^rules/' },
      {
        path: '^src/',
        pathNot: '^src/core/(engine/rule/(rule|bytes)\\.ts|common|model|patterns|contract|read/(decode|detect))',
      },
    ),
  ],
  options: {
    tsPreCompilationDeps: true,
    exclude: 'node_modules',
    enhancedResolveOptions: { extensions: ['.ts', '.d.ts'] },
  },
};

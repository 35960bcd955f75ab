// npm run test:schemas -- FOLDER
// Validates reports against junit-10.xsd and sarif-schema-2.1.0.json in FOLDER. Needs xmllint.
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { CLI, pythonTool, ROOT, run, scratchFolder } from './tools';

const schemas = resolve(process.argv[2]);
const cwd = scratchFolder();
writeFileSync(join(cwd, 'odd [1] é.csv'), 'id,note\n1,"\0\x1b]]> {0} \ufffe "b" <c>"\n2,24"\n');
writeFileSync(join(cwd, 'good.csv'), 'id\n1\n');
writeFileSync(join(cwd, 'million.csv'), `id,note\n${'1,"a "b" c"\n'.repeat(1_000_000)}`);

const RUNS: [args: string[], status: number][] = [
  [['--config', join(ROOT, '.csvlintrc.example.json')], 1],
  [['.', 'gone.csv', '--max-findings', '30000'], 2],
  [['good.csv'], 0],
  [['good.csv', '--shard', '2/2'], 0],
];
for (const [args, status] of RUNS) {
  run([process.execPath, CLI, ...args, '--report', 'junit=report.xml', '--report', 'sarif=report.sarif'], {
    cwd,
    status,
  });
  run(['xmllint', '--noout', '--schema', join(schemas, 'junit-10.xsd'), 'report.xml'], { cwd });
  assert.match(
    run([pythonTool('check-jsonschema'), '--schemafile', join(schemas, 'sarif-schema-2.1.0.json'), 'report.sarif'], {
      cwd,
    }),
    /^ok/,
  );
}
console.log(`JUnit and SARIF are valid for ${RUNS.length} runs`);

// Times csvlint and frictionless on one data package: `npm run bench:frictionless -- FOLDER`. Needs Python.
import { cpSync, existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pythonTool } from '../test/conformance/tools';
import { CACHE, csvlint, type Job, medians, run } from './support/measure';

const ROUNDS = 5;

const folder = join(CACHE, 'package');
rmSync(folder, { recursive: true, force: true });
cpSync(process.argv[2], folder, { recursive: true });

// Both get a copy that frictionless can check to the end: it refuses a capital in a name before it reads a row.
const file = join(folder, 'datapackage.json');
const descriptor = JSON.parse(readFileSync(file, 'utf8')) as { resources: { name: string; path: string }[] };
const resources = descriptor.resources
  .filter(({ path }) => existsSync(join(folder, path)))
  .map((resource) => ({ ...resource, name: resource.name.toLowerCase() }));
const lowerReferences = (key: string, value: unknown): unknown =>
  key === 'resource' && typeof value === 'string' ? value.toLowerCase() : value;
rmSync(file);
writeFileSync(file, JSON.stringify({ ...descriptor, resources }, lowerReferences));

const ours: Job = { ...csvlint(['--no-config', '--exit-zero', '-f', 'json', 'datapackage.json']), folder };
// frictionless exits with 1 for a package that has an error, so its report shows that it did the work.
const theirs: Job = {
  command: ['sh', '-c', '"$0" validate --json datapackage.json || [ $? = 1 ]', pythonTool('frictionless')],
  folder,
};
const { summary } = JSON.parse(run(ours).stdout) as { summary: Record<string, number> };
const { stats } = JSON.parse(run(theirs).stdout) as { stats: Record<string, number> };
if (stats.tasks !== summary.files) throw new Error(`frictionless checked ${stats.tasks} of ${summary.files} tables`);

const [ourSeconds, theirSeconds] = medians([ours, theirs], ROUNDS);
console.log(`${summary.files} tables, ${summary.rows} rows`);
console.log(`csvlint: ${ourSeconds.toFixed(2)} s, ${summary.errors} errors, ${summary.warnings} warnings`);
console.log(`frictionless: ${theirSeconds.toFixed(2)} s, ${stats.errors} errors`);
console.log(`ratio: ${(ourSeconds / theirSeconds).toFixed(2)}`);

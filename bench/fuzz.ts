// npm run fuzz -- parser|dates|fix [SECONDS] [SEED]
// Coverage-guided fuzzing: an input that reaches a new branch, or reaches one more often, is kept and mutated further.
// Each finding belongs in test/fuzz-findings.test.ts.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { causeOf } from '../src/core/common/errors';
import { escapedJson } from '../src/core/common/escape';
import { instrumentedTargets } from './fuzzing/coverage';
import { mutate } from './fuzzing/mutate';
import { Random } from './support/random';

const ROOT = join(__dirname, '..');
const FOLDER = join(ROOT, '.cache', 'fuzz');
/** No input of a few hundred bytes has a reason to take this long. */
const SLOW_MS = 2000;

function seedsOf(target: string): Buffer[] {
  const read = (name: string): string => readFileSync(join(ROOT, 'fixtures', 'cases', name), 'utf8');
  if (target === 'dates') {
    const values = read('dates.jsonl')
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line) as { pattern: string; value: string });
    return values.map(({ pattern, value }) => Buffer.from(`${pattern}\n${value}`));
  }
  const cases = ['core.json', 'wild.json'].flatMap((name) => JSON.parse(read(name)) as { text: string }[]);
  return cases.flatMap(({ text }, index) =>
    [1, index].map((first) => Buffer.concat([Buffer.from([first]), Buffer.from(text.slice(0, 300))])),
  );
}

async function main([name, seconds = '600', seed = '1']: string[]): Promise<void> {
  if (name !== 'parser' && name !== 'dates' && name !== 'fix')
    throw new Error('usage: npm run fuzz -- parser|dates|fix [SECONDS] [SEED]');
  mkdirSync(FOLDER, { recursive: true });
  const { targets, takeNewCoverage } = instrumentedTargets(`${FOLDER}-${name}.cjs`);
  const [random, seeds, corpus, findings] = [
    new Random(Number(seed)),
    seedsOf(name),
    [] as Buffer[],
    new Map<string, Buffer>(),
  ];
  let [runs, features] = [0, 0];
  for (const end = Date.now() + 1000 * Number(seconds); Date.now() < end; runs++) {
    const input = seeds.pop() ?? mutate(random.pick(corpus), random.pick(corpus), random);
    // Should the process hang or die, this is the input that did it.
    writeFileSync(join(FOLDER, `${name}-last-input`), input);
    const started = Date.now();
    try {
      await targets[name](input);
      if (Date.now() - started > SLOW_MS) throw new Error('slow');
    } catch (error) {
      const cause = causeOf(error);
      if (input.length < (findings.get(cause)?.length ?? Infinity)) findings.set(cause, input);
    }
    const gained = takeNewCoverage();
    features += gained;
    if (gained > 0) corpus.push(input);
  }
  console.log(
    `${name}: ${runs} runs, ${corpus.length} inputs kept, ${features} coverage features, ${findings.size} findings`,
  );
  for (const [cause, input] of findings) console.log(`${cause}: ${escapedJson(input.toString('latin1'))}`);
  process.exitCode = Number(findings.size > 0);
}

void main(process.argv.slice(2));

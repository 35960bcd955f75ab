// npm run bench:dialects -- FOLDER LABELS.json
// LABELS maps each file name to its { delimiter, quote }.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { lintSource } from '../src';
import { percent } from './support/markdown';

const TARGET = 0.96;

async function main([folder, labelFile]: string[]): Promise<void> {
  if (!labelFile) throw new Error('usage: npm run bench:dialects -- FOLDER LABELS.json');
  const labels = Object.entries(
    JSON.parse(readFileSync(labelFile, 'utf8')) as Record<string, { delimiter: string; quote: string }>,
  );
  let right = 0;
  for (const [name, label] of labels) {
    const { files } = await lintSource(readFileSync(join(folder, name)), { config: false });
    const { delimiter, quote } = files[0].dialect;
    if (delimiter === label.delimiter && quote === label.quote) right++;
    else console.log(`${name}: ${JSON.stringify({ delimiter, quote })}, labelled ${JSON.stringify(label)}`);
  }
  console.log(`delimiter and quote right on ${right} of ${labels.length} files (${percent(right, labels.length)})`);
  if (right < TARGET * labels.length) process.exitCode = 1;
}

void main(process.argv.slice(2));

// npm run bench:code-pages -- FOLDER [--files N] [--seed N] [--verbose]
// Saves slices of real text in the code pages of their languages, and sees what detection and plain --fix make of them.
import { parseArgs } from 'node:util';
import { memorySource, readRange } from '../src/core/common/source';
import { resolveSettings } from '../src/core/config/settings/resolve';
import { decode, encode, canEncode } from '../src/core/read/decode/encodings';
import { checkSource, type Task } from '../src/core/engine/check';
import { asField, isAscii, PAGES, readTexts, type Text } from './code-pages/sources';
import { engineOf, fixCopy } from './support/engine';
import { percent, printTable } from './support/markdown';
import { Random } from './support/random';

const KINDS = ['table', 'table', 'table', 'catalogue', 'catalogue', 'catalogue', 'names', 'names', 'English'] as const;
const LABELS = {
  table: 'slices of tables',
  catalogue: 'slices of catalogues',
  names: 'a few repeated names',
  English: 'English with typographic punctuation',
};
const OUTCOMES = ['detected', 'converted', 'harmed', 'false errors'] as const;
type Outcome = Record<(typeof OUTCOMES)[number], boolean>;

function sliceOf({ header, lines }: Text, page: string, random: Random): string[] {
  const length = Math.round(3 * 100 ** random.next());
  const start = random.between(0, Math.max(0, lines.length - length));
  return [header, ...lines.slice(start, start + length)].filter((line) => canEncode(line, page));
}

function repeatedNames({ lines }: Text, page: string, random: Random): string[] {
  const cells = Array.from({ length: 200 }, () => random.pick(random.pick(lines).split(/[,;\t|"]/)).trim());
  const fitting = cells.filter((cell) => cell.length <= 25 && !isAscii(cell) && canEncode(cell, page));
  const names = fitting.slice(0, random.between(1, 4));
  const length = names.length > 0 ? random.between(5, 200) : 0;
  return ['id,name', ...Array.from({ length }, (_, row) => `${row},${asField(random.pick(names))}`)];
}

const taskFor = (encoding: string): Task => ({
  path: 'a.csv',
  settings: resolveSettings([{ encoding }], 'a'),
  listed: 1,
});

async function fixed(bytes: Buffer): Promise<{ result: Buffer; detected: string }> {
  const { content, before } = await fixCopy(memorySource(bytes), taskFor('utf-8'), false);
  return { result: content ? readRange(content, 0, content.size) : bytes, detected: before.report.dialect.encoding };
}

async function judge(text: string, page: string): Promise<Outcome & { readAs: string }> {
  const bytes = encode(text, page);
  const { result, detected } = await fixed(bytes);
  // The text can have faults of its own, whose fixes are no harm. They change only ASCII, or the original changes alike.
  const isLike = (other: Buffer): boolean => {
    const [a, b] = [result, other].map((one) => Buffer.from(one.filter((byte) => byte >= 0x80)));
    return a.equals(b);
  };
  const isLeft = isLike(bytes);
  const converted = !isLeft && (isLike(Buffer.from(text)) || isLike((await fixed(Buffer.from(text))).result));
  const { report } = await checkSource(memorySource(bytes), taskFor(page), engineOf());
  return {
    detected: decode(bytes, detected) === text,
    converted,
    harmed: !isLeft && !converted,
    'false errors': report.dialect.encoding !== page,
    readAs: detected,
  };
}

async function main(): Promise<void> {
  const options = { files: { type: 'string' }, seed: { type: 'string' }, verbose: { type: 'boolean' } } as const;
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  const [files, random] = [Number(values.files ?? 5000), new Random(Number(values.seed ?? 1))];
  const texts = positionals.flatMap(readTexts);
  const kinds = KINDS.filter((kind) => texts.some((text) => kind === 'names' || text.kind === kind));
  if (kinds.length === 0) throw new Error('name a folder with .csv files in UTF-8, or with .mo files');
  const groups = new Map<string, Outcome[]>();
  const pages = new Set<string>();
  for (let count = 0; count < files;) {
    const kind = random.pick(kinds);
    const source = random.pick(texts.filter((text) => kind === 'names' || text.kind === kind));
    const page = random.chance(0.6) || PAGES[source.page].length === 0 ? source.page : random.pick(PAGES[source.page]);
    const text = `${(kind === 'names' ? repeatedNames : sliceOf)(source, page, random).join('\r\n')}\r\n`;
    if (isAscii(text)) continue;
    const outcome = await judge(text, page);
    const family = page === source.page ? 'Windows' : 'Mac, DOS, KOI8, ISO, EUC';
    for (const name of [`${family} | ${LABELS[kind]}`, `${family} | (all)`])
      groups.set(name, [...(groups.get(name) ?? []), outcome]);
    const faults = [
      outcome.harmed && 'harmed',
      outcome['false errors'] && 'false error',
      !outcome.detected && 'misread',
    ];
    if (outcome.harmed || (values.verbose && !outcome.converted)) {
      const words = [...new Set(text.match(/[^\s,;"]*[^\0-\x7f][^\s,;"]*/g))];
      const fault = faults.find(Boolean) || 'left';
      console.log(`${fault}: ${page} as ${outcome.readAs}, ${words.length} words: ${words.join(' ').slice(0, 100)}`);
    }
    if (outcome.harmed) process.exitCode = 1;
    pages.add(page);
    count++;
  }
  const rows = [...groups].sort().map(([name, all]) => {
    const [detected, converted, ...bad] = OUTCOMES.map((key) => all.filter((outcome) => outcome[key]).length);
    return [name, all.length, percent(detected, all.length), percent(converted, all.length), ...bad];
  });
  printTable(['code pages', 'text', 'files', ...OUTCOMES], rows);
  console.log(
    `${files} files in ${pages.size} code pages, from ${new Set(texts.map(({ path }) => path)).size} sources`,
  );
}

void main();

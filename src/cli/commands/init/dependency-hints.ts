// Suggests `dependencies` in a note. The first rows of a file give the candidates, and all rows must then agree.
import { BUILT_IN_RULES } from '../../../../rules';
import { countEach } from '../../../core/common/arrays';
import { positionsOf } from '../../../core/common/column-names';
import { listOf, quoted } from '../../../core/common/wording';
import { checkSource } from '../../../core/engine/check';
import { Engine } from '../../../core/engine/engine';
import { rulesWith } from '../../../core/engine/rule/settings';
import type { Batch } from '../../../core/read/parse/scan/batch';
import { type Target, withContent } from '../../../node/run/target';
import { sha256 } from '../../../node/system/sha256';
import { isKeyName } from './key-hints';

const MAX_SAMPLE = { rows: 2000, columns: 30 };
/** The keys that must occur more than once, and the greatest probability that their rows agree by chance. */
const [MIN_REPEATED_KEYS, MAX_CHANCE] = [3, 1e-3];
/** A column that has fewer rows that repeat a value is a key with some duplicates, rather than a `from`. */
const MIN_REPEATING_SHARE = 0.2;
const MAX_MENTIONED = { inDataset: 2, inAll: 12 };

export interface Candidate {
  from: string;
  to: string[];
}

/** The first rows of one file, by column. An empty text is a missing value. */
export class RowSample {
  private readonly columns: string[][];

  constructor(private readonly names: readonly string[]) {
    this.columns = names.slice(0, MAX_SAMPLE.columns).map(() => []);
  }

  get rows(): number {
    return this.columns.at(0)?.length ?? 0;
  }

  add(batch: Batch): void {
    for (let row = 0; row < batch.count && this.rows < MAX_SAMPLE.rows; row++)
      if (batch.roleOf(row) === 'row')
        this.columns.forEach((values, field) => values.push(batch.value(row, field) ?? ''));
  }

  /** Returns the dependencies that these rows show, those with the most columns first. */
  candidates(): Candidate[] {
    const counts = this.columns.map((values) => countEach(values.filter(Boolean)));
    const canBeNamed = (name: string): boolean => name.trim() !== '' && positionsOf(this.names, name).length === 1;
    const fields = [...this.columns.keys()].filter((field) => canBeNamed(this.names[field]));
    const found = fields
      .filter((field) => canDecide(this.columns[field], counts[field]))
      .map((from) => ({
        from,
        to: fields.filter((to) => to !== from && decides(this.columns[from], this.columns[to], counts[to])),
      }))
      .sort(
        (a, b) =>
          b.to.length - a.to.length || Number(isKeyName(this.names[b.from])) - Number(isKeyName(this.names[a.from])),
      );
    // If a decides b, what b decides is mostly implied, so it is left out.
    const chosen: typeof found = [];
    for (const one of found) if (one.to.length > 0 && !chosen.some(({ to }) => to.includes(one.from))) chosen.push(one);
    const nameOf = (field: number): string => this.names[field].trim();
    return chosen.slice(0, MAX_MENTIONED.inDataset).map(({ from, to }) => ({ from: nameOf(from), to: to.map(nameOf) }));
  }
}

/** False for a column of measurements, and for one whose values hardly repeat. */
function canDecide(values: string[], counts: Map<string, number>): boolean {
  const filled = values.filter(Boolean).length;
  const repeated = [...counts.values()].filter((count) => count > 1).length;
  const hasFractions = [...counts.keys()].some((value) => /^-?\d*[.,]\d+$/.test(value));
  return !hasFractions && repeated >= MIN_REPEATED_KEYS && filled - counts.size >= MIN_REPEATING_SHARE * filled;
}

/** Each repeated key counts once as evidence, because the rows of one key are often copies of each other. */
function decides(from: string[], to: string[], counts: Map<string, number>): boolean {
  const [values, repeated] = [new Map<string, string>(), new Set<string>()];
  let filled = 0;
  for (const count of counts.values()) filled += count;
  let chance = 1;
  for (const [row, key] of from.entries()) {
    if (key === '' || to[row] === '') continue;
    if ((values.get(key) ?? to[row]) !== to[row]) return false;
    if (values.has(key) && !repeated.has(key)) {
      chance *= (counts.get(to[row]) ?? 0) / filled;
      repeated.add(key);
    }
    values.set(key, to[row]);
  }
  return repeated.size >= MIN_REPEATED_KEYS && chance <= MAX_CHANCE;
}

/** Returns those parts of the candidates that no row of the files breaks. */
async function confirmed(candidates: Candidate[], targets: Target[]): Promise<Candidate[]> {
  const engine = new Engine(rulesWith('dependencies', BUILT_IN_RULES), sha256);
  const holding: Candidate[] = [];
  for (const { from, to: all } of candidates) {
    let to = all;
    for (const target of targets)
      // A row gets a finding for only one of its columns, so the others are tried again.
      for (let before = Infinity; to.length > 0 && to.length < before;) {
        const task = {
          path: target.path,
          settings: { ...target.settings, dependencies: [{ from: [from], to }] },
          listed: 100,
        };
        const { report, table } = await withContent(target, (source) => checkSource(source, task, engine));
        const broken = table.file.columns.filter(({ field }) =>
          report.findings.some((finding) => finding.field === field + 1),
        );
        before = to.length;
        to = to.filter((name) => !broken.some((column) => column.name === name));
      }
    if (to.length > 0) holding.push({ from, to });
  }
  return holding;
}

/** `targets` are the files, with the settings of the new config. */
export async function dependencyNotes(samples: Map<string, RowSample>, targets: Target[]): Promise<string[]> {
  const seen: string[] = [];
  for (const [dataset, sample] of samples) {
    if (seen.length >= MAX_MENTIONED.inAll) break;
    const files = targets.filter(({ settings }) => settings.dataset === dataset);
    for (const { from, to } of await confirmed(sample.candidates(), files))
      seen.push(
        `${dataset}: rows that agree in ${quoted(from)} also agree in ${listOf(to.map(quoted), 'and', 4)}; to require that, declare "dependencies"`,
      );
  }
  return seen;
}

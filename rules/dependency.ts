import { quoted, visible } from '../src/core/common/wording';
import { DependencyMap, type DependencyMark, type Pairs } from '../src/core/contract/keys/dependency-map';
import { rowAt } from '../src/core/contract/keys/key-list';
import { dependencyCause, type PairReader, pairReader } from '../src/core/contract/keys/pair-reader';
import type { Batch, ByteContext, ByteRule, ByteStateSpec, Column } from '../src/core/engine/rule/bytes';
import type { Description } from '../src/core/engine/rule/rule';
import type { KeyPlace } from '../src/core/model/links';
import { expectedKeys, keyPhrase } from './support/keys';

/** The pairs of one segment of the file, each with its line, and an estimate of how many keys the whole file has. */
interface SegmentPairs extends Pairs {
  expected: number;
}

/** A row whose value differs from the first one of its key. */
interface Conflict {
  row: number;
  field: number;
  cause: string;
  describe: () => Description;
}

/** Only these values are stored as they are written, or nearly so. Dates, for example, are stored as numbers. */
function shownValue({ type, datatype, options }: Column, stored: string): string {
  const isReadable = ['string', 'integer', 'number'].includes(type) && !datatype && !options.ignoreCase;
  return isReadable ? quoted(Buffer.from(stored, 'latin1').toString()) : 'another value';
}

/** Checks one `to` column of a dependency. In a worker it only collects pairs, because it cannot see earlier segments. */
class Watcher {
  readonly seen = new DependencyMap();
  /** Set while `seen` holds the pairs of a segment that has not been merged. */
  private beforeSegment: DependencyMark | undefined;

  /** `set` names the pairs of the other files of the dataset, if the dependency must hold across them. */
  constructor(
    private readonly context: ByteContext,
    readonly reader: PairReader,
    private readonly cause: string,
    private readonly set: string | undefined,
  ) {}

  watch(batch: Batch): Conflict[] {
    this.dropUnmergedSegment();
    const { context, reader, seen } = this;
    const { from } = reader.pairs;
    const first = context.isSegment ? from.count : 0;
    const pairs = context.isSegment ? reader.append(batch) : reader.read(batch);
    seen.keys.expected = expectedKeys(context, batch, from.count - first) ?? seen.keys.expected;
    const conflicts: Conflict[] = [];
    if (context.isSegment) from.setLines(first, batch.lines, batch.firstLine);
    else
      this.addAll(
        pairs,
        (row) => batch.line(row),
        (index, key) => conflicts.push(this.conflictAt(batch, index, key)),
      );
    return conflicts;
  }

  /** Adds a segment's pairs. Returns false at a conflict: the main thread must then read the segment to report it. */
  trySegment(segment: SegmentPairs, lineShift: number): boolean {
    this.dropUnmergedSegment();
    this.beforeSegment = this.seen.mark();
    this.seen.keys.expected = segment.expected || this.seen.keys.expected;
    let agrees = true;
    this.addAll(
      segment,
      (line) => line + lineShift,
      () => (agrees = false),
    );
    return agrees;
  }

  keepSegment(): void {
    this.beforeSegment = undefined;
  }

  private dropUnmergedSegment(): void {
    if (this.beforeSegment !== undefined) this.seen.rollBackTo(this.beforeSegment);
    this.beforeSegment = undefined;
  }

  private addAll(
    pairs: Pairs,
    lineOf: (row: number) => number,
    onConflict: (index: number, key: number) => void,
  ): void {
    const earlierValue =
      this.set === undefined ? undefined : (index: number): string | undefined => this.elsewhere(pairs, index)?.value;
    this.seen.keys.warm(pairs.from);
    for (let index = 0; index < pairs.from.count; index++) {
      const key = this.seen.add(pairs, index, lineOf(rowAt(pairs.from, index)), earlierValue);
      if (key >= 0) onConflict(index, key);
    }
  }

  private elsewhere({ from }: Pairs, index: number): KeyPlace | undefined {
    return this.set === undefined ? undefined : this.context.file.links?.earlierIn(this.set, from, index);
  }

  private conflictAt(batch: Batch, index: number, key: number): Conflict {
    const { context, reader, seen, cause } = this;
    const row = rowAt(reader.pairs.from, index);
    const [column] = reader.to.columns;
    const [texts, value = ''] = [reader.from.cellsAt(batch, row), batch.value(row, column.field)];
    const describe = (): Description => {
      const other = this.elsewhere(reader.pairs, index);
      const place = other ? `line ${other.line} of ${visible(other.path)}` : `line ${seen.lineOf(key)}`;
      const here = `${quoted(value)} in ${context.columnLabel(column.field)}`;
      return {
        message: `${keyPhrase(context, reader.from, texts)} goes with ${here}, but with ${shownValue(column, seen.firstValueOf(key))} on ${place}`,
        help: 'find out which of the two rows is wrong, and fix it',
      };
    };
    return { row, field: column.field, cause, describe };
  }
}

const STATE: ByteStateSpec<Watcher[], SegmentPairs[]> = {
  create: () => [],
  toPlain: (watchers) =>
    watchers.map(({ reader: { pairs }, seen }) => ({
      from: pairs.from.trimmed(),
      to: pairs.to.trimmed(),
      expected: seen.keys.expected,
    })),
  canMerge: (watchers, next, lineShift) => watchers.every((one, index) => one.trySegment(next[index], lineShift)),
  merge: (watchers) => watchers.forEach((watcher) => watcher.keepSegment()),
};

function watchersOf(context: ByteContext, from: string[], to: string): Watcher[] {
  const { file } = context;
  const reader = pairReader(file, from, to);
  const cause = dependencyCause(from);
  const side = file.settings.relations?.shared.find(
    (one) => one.dependent === to && dependencyCause(one.columns) === cause,
  );
  return reader ? [new Watcher(context, reader, cause, side?.set)] : [];
}

export default {
  id: 'dependency',
  level: 'error',
  summary: 'A row that agrees with an earlier row in the `from` columns of a dependency, but not in its `to` columns.',
  traits: ['dependencies'],
  docs: {
    why: 'If one code has two descriptions, or one sample two patients, a GROUP BY splits what belongs together, and a look-up can return either. Each row is compared with the first row that has the same `from`: in the file, or with `"keyScope": "dataset"` in all files of the dataset. Values are compared as keys are. A missing value is skipped.',
    howToFix: 'The finding names both lines. Either of them can be the wrong one.',
    example: {
      settings: { dependencies: [{ from: 'code', to: 'name' }] },
      bad: 'code,name\nNO,Norway\nNO,Sweden\n',
      good: 'code,name\nNO,Norway\nSE,Sweden\n',
    },
  },
  parallel: true,
  state: STATE,
  needsSettings: ({ dependencies = [] }) => dependencies.length > 0,
  create(context) {
    const { dependencies = [] } = context.file.settings;
    const watchers = dependencies.flatMap(({ from, to }) => to.flatMap((name) => watchersOf(context, from, name)));
    (context.state as Watcher[]).push(...watchers);
    return {
      bytes(batch) {
        // A wrong key changes every column that depends on it, so a row gets one finding for each `from`.
        const reported = new Set<string>();
        for (const { row, field, cause, describe } of watchers.flatMap((watcher) => watcher.watch(batch))) {
          if (!reported.has(row + cause)) context.report({ row, field, identity: cause, keepsValue: true }, describe);
          reported.add(row + cause);
        }
      },
    };
  },
} satisfies ByteRule;

import { quoted, visible } from '../src/core/common/wording';
import { DependencyMap } from '../src/core/contract/keys/dependency-map';
import { rowAt } from '../src/core/contract/keys/key-list';
import {
  dependencyCause,
  type DependencySide,
  type PairReader,
  pairReader,
} from '../src/core/contract/keys/pair-reader';
import type { Batch, ByteContext, ByteRule, Column } from '../src/core/engine/rule/bytes';
import type { Description } from '../src/core/engine/rule/rule';
import type { KeyPlace } from '../src/core/model/links';
import { expectedKeys, keyPhrase } from './support/keys';

/** A row whose value differs from the first one of its key. */
interface Conflict {
  row: number;
  field: number;
  cause: string;
  describe: () => Description;
}

/** Shows a value as it is stored: in lower case with `ignoreCase`, and a date in ISO 8601, whatever its format. */
function shownValue({ type, datatype, form }: Column, stored: string): string {
  const text = Buffer.from(stored, 'latin1').toString();
  if (datatype || type === 'time') return 'another value';
  if (form.isList || (type !== 'date' && type !== 'timestamp')) return quoted(text);
  const moment = /^-?\d+$/.test(text) ? new Date(Number(BigInt(text) / 1_000_000n)).toJSON() : undefined;
  return moment?.replace(type === 'date' ? /T.*/ : '.000', '') ?? 'another value';
}

/** Checks one `to` column of a dependency. */
class Watcher {
  private readonly seen = new DependencyMap();

  /** `set` names the pairs of the other files of the dataset, if the dependency must hold across them. */
  constructor(
    private readonly context: ByteContext,
    private readonly reader: PairReader,
    private readonly cause: string,
    private readonly set: string | undefined,
  ) {}

  watch(batch: Batch): Conflict[] {
    const { context, reader, seen, set } = this;
    const pairs = reader.read(batch);
    const { from } = pairs;
    seen.keys.expected = expectedKeys(context, batch, from.count) ?? seen.keys.expected;
    seen.keys.warm(from);
    const earlierValue =
      set === undefined ? undefined : (index: number): string | undefined => this.elsewhere(index)?.value;
    const conflicts: Conflict[] = [];
    for (let index = 0; index < from.count; index++) {
      const key = seen.add(pairs, index, batch.line(rowAt(from, index)), earlierValue);
      if (key >= 0) conflicts.push(this.conflictAt(batch, index, key));
    }
    return conflicts;
  }

  private elsewhere(index: number): KeyPlace | undefined {
    const { context, reader, set } = this;
    return set === undefined ? undefined : context.file.links?.earlierIn(set, reader.from.keys, index);
  }

  private conflictAt(batch: Batch, index: number, key: number): Conflict {
    const { context, reader, seen, cause } = this;
    const row = rowAt(reader.from.keys, index);
    const [column] = reader.to.columns;
    const [texts, value = ''] = [reader.from.cellsAt(batch, row), batch.value(row, column.field)];
    const describe = (): Description => {
      const other = this.elsewhere(index);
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

function watchersOf(context: ByteContext, side: DependencySide): Watcher[] {
  const { file, ownPath } = context;
  const [reader, cause] = [pairReader(file, side, ownPath), dependencyCause(side)];
  const shared = file.settings.relations?.shared.find(
    (one) => one.dependent === side.dependent && dependencyCause(one) === cause,
  );
  return reader ? [new Watcher(context, reader, cause, shared?.set)] : [];
}

export default {
  id: 'dependency',
  level: 'error',
  summary: 'A row that agrees with an earlier row in the `from` columns of a dependency, but not in its `to` columns.',
  traits: ['dependencies'],
  docs: {
    why: 'If one code has two descriptions, or one sample two patients, a GROUP BY splits what belongs together, and a look-up can return either. Each row is compared with the first row that has the same `from`: in the file, or with `"keyScope": "dataset"` in all files of the dataset. Values are compared as keys are. A missing value is skipped, and so is a row for which `where` is not true.',
    howToFix: 'The finding names both lines. Either of them can be the wrong one.',
    example: {
      settings: { dependencies: [{ from: 'code', to: 'name' }] },
      bad: 'code,name\nNO,Norway\nNO,Sweden\n',
      good: 'code,name\nNO,Norway\nSE,Sweden\n',
    },
  },
  parallel: true,
  needsSettings: ({ dependencies = [] }) => dependencies.length > 0,
  create(context) {
    const { dependencies = [] } = context.file.settings;
    const watchers = dependencies.flatMap(({ from, to, where }) =>
      to.flatMap((dependent) => watchersOf(context, { columns: from, dependent, where })),
    );
    return {
      // The look-ups take most of the time, and must run in order. More threads would only add memory.
      needsWholeFile: watchers.length > 0,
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

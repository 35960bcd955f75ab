// Runs the engine on a file to read the keys that other files need from it.
import { causeOf } from '../common/errors';
import type { Source } from '../common/source';
import { quoted } from '../common/wording';
import { checkSource, type Examined, settleTable } from '../engine/check';
import { detailsOf, type Hit } from '../engine/describe';
import type { Engine } from '../engine/engine';
import { FaultyRow, subjectOf } from '../engine/fingerprint';
import { KnownFaults } from '../engine/known-faults';
import type { Trait } from '../engine/rule/bytes';
import { isOn, rulesWith } from '../engine/rule/settings';
import { duplicateCause, type KeyReader, sideReader, uniqueKeyReader } from '../contract/keys/key-reader';
import { dependencyCause, pairReader } from '../contract/keys/pair-reader';
import type { KeyLoader, KeyRole, KeySink, KeyFile } from '../contract/keys/linker';
import { everyColumnOf, type KeySide } from '../model/settings';
import type { Batch } from '../read/parse/scan/batch';
import { type JudgedBatch, judgeRows, mayHideRows } from './judge';
import { recoverFrom } from './meant-rows';
import { columnNamed, type FileFacts, leavesRowsUnchecked } from '../contract/table/columns';
import { rowAt } from '../contract/keys/key-list';

/** How a baseline records the faults of one key: the trait of the rule, the fields they can be in, and their cause. */
interface KeyFault {
  trait: Trait;
  fields: number[];
  cause: string;
}

/** In a ragged row, the key is searched for at most this many fields away from its column. */
const MAX_SHIFT = 64;

/**
 * Returns the keys that a faulty row may have: as written, as corrected, and shifted by its extra or missing fields.
 * All of them count as keys, so that one fault in this row does not also cause errors in the rows that refer to it.
 */
function possibleKeys(batch: Batch, row: number, hits: readonly Hit[], { columns }: KeyReader): string[][] {
  const written = batch.cells(row);
  const meant = [...written];
  for (const hit of hits) {
    const { meant: value } = detailsOf(hit);
    if (typeof value === 'string' && hit.place.field !== undefined) meant[hit.place.field] = value;
    else if (Array.isArray(value)) meant.splice(0, meant.length, ...value);
    else recoverFrom(hit, meant);
  }
  const excess = written.length - batch.width;
  const maxShift = Math.min(MAX_SHIFT, Math.abs(excess));
  const shifts = Array.from({ length: maxShift + 1 }, (_, shift) => shift * Math.sign(excess));
  return [
    ...shifts.map((shift) => columns.map(({ field }) => written[field + shift])),
    columns.map(({ field }) => meant[field]),
    columns.map(({ field }) => meant[field]?.trim()),
  ];
}

/** Returns the reason why some rows of a batch cannot be read, or undefined if all can be read. */
function hiddenRowsIn({ batch, errors }: Pick<JudgedBatch, 'batch' | 'errors'>): string | undefined {
  const row = batch.irregular.find(
    (index) =>
      mayHideRows(batch, index) ||
      batch.entries[index]?.problem === 'too-long' ||
      errors.get(index)?.some(({ place }) => place.hidesRows ?? place.hasLostRows),
  );
  return row === undefined ? undefined : `the fault on line ${batch.line(row)} makes some rows unreadable`;
}

function missingColumnIn({ table: { file }, report }: Examined, sides: KeySide[]): string | undefined {
  if (file.otherFormat) return `the file is ${file.otherFormat.name}`;
  const name = sides
    .flatMap(({ columns, dependent }) => columns.concat(dependent ?? []))
    .find((column) => !columnNamed(file, column));
  // If the header is allowed to omit a column, treat all values of that column as missing.
  const mayLack = !leavesRowsUnchecked(file) && !report.counts.header;
  return name === undefined || mayLack ? undefined : `the column ${quoted(name)} is missing from the file`;
}

function* withoutErrors(batches: Iterable<Batch>): Generator<Pick<JudgedBatch, 'batch' | 'errors'>> {
  for (const batch of batches) yield { batch, errors: new Map() };
}

/** Marks the cells of each row whose fault in one of them is in the baseline, so that they give no key. */
function hideAccepted(
  batch: Batch,
  { trait, fields, cause }: KeyFault,
  accepted: KnownFaults,
  { sha256, rules }: Engine,
): void {
  const [{ id: rule }] = rulesWith(trait, rules);
  for (let index = 0; index < batch.count; index++) {
    const subject = new FaultyRow(sha256, batch, index);
    const isAccepted = (field: number): boolean => {
      const fault = { rule, subject, field, cause, content: '' };
      return accepted.take(fault, 'warning') || accepted.takeVersion1(fault.rule, subjectOf(fault));
    };
    if (fields.some(isAccepted)) for (const field of fields) batch.markError(index, field);
  }
}

/** Returns how the faults of the dependencies are recorded. A row has one for each `from`, in any of its `to` columns. */
function dependencyFaults(file: FileFacts, sides: KeySide[]): KeyFault[] {
  const fields = new Map<string, number[]>();
  for (const side of sides) {
    const { dependent } = side;
    const [cause, column] = [dependencyCause(side), dependent === undefined ? undefined : columnNamed(file, dependent)];
    if (column) fields.set(cause, [...(fields.get(cause) ?? []), column.field]);
  }
  return [...fields].map(([cause, own]) => ({ trait: 'dependencies', fields: own, cause }));
}

async function gatherKeys(
  source: Source,
  { path, settings, accepted: baseline }: KeyFile,
  role: KeyRole,
  engine: Engine,
  sink: KeySink,
): Promise<string | undefined> {
  const sides = settings.relations?.[role] ?? [];
  const cellRules = engine.withRules(engine.rules.filter(({ finds }) => finds !== undefined));
  const examined = await checkSource(source, { path, settings, listed: 0 }, cellRules);
  const { table, tally, report } = examined;
  const missing = missingColumnIn(examined, sides);
  if (missing !== undefined) return missing;

  const readers = sides.flatMap((side) => {
    if (side.dependent !== undefined) return [];
    const reader = role === 'shared' ? uniqueKeyReader(table.file, side.columns) : sideReader(table.file, side);
    return reader ? [{ set: side.set, reader, absent: side.absent }] : [];
  });
  const pairReaders = sides.flatMap((side) => {
    const reader = pairReader(table.file, side, path);
    return reader ? [{ set: side.set, reader }] : [];
  });
  const accepted = baseline && new KnownFaults(baseline, '', engine.sha256);
  const hasErrors = report.errors > 0 || tally.groups.size > 0;
  for (const judged of hasErrors ? judgeRows(examined, path, cellRules) : withoutErrors(table.batches())) {
    const { batch, errors } = judged;
    const hidden = hiddenRowsIn(judged);
    if (hidden !== undefined) return hidden;
    const faultyRows = role === 'shared' ? [] : [...new Set([...batch.irregular, ...errors.keys()])];
    for (const { set, reader, absent } of readers) {
      const fault: KeyFault = {
        trait: 'unique-keys',
        fields: [reader.columns[0].field],
        cause: duplicateCause(reader) ?? '',
      };
      if (accepted) hideAccepted(batch, fault, accepted, engine);
      const keys = reader.read(batch);
      // A key that is only possible must not forbid a value in another file.
      for (const row of absent ? [] : faultyRows) {
        if (batch.roleOf(row) !== 'row' || reader.columns.every(({ field }) => batch.hasValue(row, field))) continue;
        for (const cells of possibleKeys(batch, row, errors.get(row) ?? [], reader)) reader.appendCells(cells, row);
      }
      sink(set, keys, (index) => batch.line(rowAt(keys, index)), report.rows);
    }
    if (accepted) for (const fault of dependencyFaults(table.file, sides)) hideAccepted(batch, fault, accepted, engine);
    for (const { set, reader } of pairReaders) {
      const { from, to } = reader.read(batch);
      sink(set, from, (index) => batch.line(rowAt(from, index)), report.rows, to);
    }
  }
  return undefined;
}

export function keyLoaderOf(engine: Engine): KeyLoader {
  return {
    neededSets(settings) {
      const isEnabled = (trait: Trait): boolean =>
        rulesWith(trait, engine.rules).some((rule) => isOn(rule, settings, everyColumnOf(settings)));
      const references = isEnabled('foreign-keys') ? (settings.relations?.references ?? []) : [];
      const shared = (settings.relations?.shared ?? []).filter(({ dependent }) =>
        isEnabled(dependent === undefined ? 'unique-keys' : 'dependencies'),
      );
      return references.length + shared.length > 0 ? { references, shared } : undefined;
    },
    gather: (member, role, sink) =>
      member.open((source) => gatherKeys(source, member, role, engine, sink)).catch(causeOf),
    openTable: (source, settings) => settleTable(source, settings, engine),
  };
}

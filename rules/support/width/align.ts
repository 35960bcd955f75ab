// Aligns the fields of a row that is too wide or too narrow with the columns.
//
// Take `7,Elm,,2024-03-10` under `id,tree,day`, which has one field too many. The blank may be a doubled delimiter, the
// date may be an extra value, or `7,Elm` may be one value. The cost of each such alignment is the cost of its mistakes,
// plus the cost of each cell in the column that it is put in (see table-model.ts). The search goes from left to right.
// For each field and shift (the number of fields gained or lost so far), it keeps the cheapest path and the combined
// cost of all paths. The result is the best alignment, and its share of the total probability.
import { contentEnd, contentStart, type Field, type Text } from '../../../src/core/engine/rule/bytes';
import { type Cut, cutsOf } from './cuts';
import { isJoinable, type JoinKind, joinOf } from './joins';
import { costOfEither, type TableModel } from './table-model';

/** One mistake: its first field, the column that it is in or before, and how many fields it adds or removes. */
export type Mistake = { field: number; column: number; count: number } & (
  { kind: 'blank' | 'extra' | 'missing' } | { kind: 'joined'; join: JoinKind } | { kind: 'cut'; cut: Cut }
);

/** The cost of each mistake, based on how often people make it. A cost of 2.3 is a probability of one in ten. */
const COSTS = {
  trailingDelimiter: 1.6,
  doubledDelimiter: 4,
  /** For each blank after the first. */
  furtherBlank: 0.5,
  joined: 2.3,
  /** A value that has no column. It never gets a fix, but counting it makes the other explanations less certain. */
  extraAtEnd: 3.5,
  extraInside: 6,
  /** Subtracted from the two costs above if the whole file shows that a column was added. */
  addedColumn: 3.5,
  /** The line is not a row of this table, or has a different kind of fault. */
  other: 8.5,
} as const;

/** The probability that a field is left out, at the end of a row or inside it, for a blank and for a value. */
const LEFT_OUT = { atEnd: { blank: 0.6, value: 0.03 }, inside: { blank: 0.05, value: 0.012 } } as const;

/** The best alignment is accepted only if it has at least this share of the total probability. */
const MIN_SHARE = 0.88;
/** A path is dropped if it costs this much more than the cheapest path to the same field. */
const BEAM = 40;
/** If a row's width is wrong by more than this many fields, only mistakes at its end are tried. */
const MAX_SHIFT = 12;

/** The paths to one field at one shift: the cost of the best, and the combined cost of all. */
interface Paths {
  best: number;
  all: number;
  /** The mistakes on the best path, as a linked list that starts with the last. */
  mistakes: { mistake: Mistake; earlier: Paths['mistakes'] } | undefined;
}

export interface RaggedRow {
  text: Text;
  fields: Field[];
  model: TableModel;
  /** True if this row is too wide, and rows of its width usually come in blocks, as when a column was added. */
  mayHaveAddedColumn: boolean;
}

export function isBlank(text: Text, field: Field): boolean {
  return field.form === 'quoted' ? field.end - field.start === 2 : text.skipSpaces(field.start) >= field.end;
}

class Aligner {
  /** Indexed by field, and then by shift. */
  private readonly paths: (Paths | undefined)[][];
  private readonly excess: number;
  private readonly goal: number;

  constructor(private readonly row: RaggedRow) {
    this.excess = row.fields.length - row.model.columns.length;
    this.goal = Math.abs(this.excess);
    this.paths = [[{ best: 0, all: 0, mistakes: undefined }], ...row.fields.map(() => [])];
  }

  run(): Paths | undefined {
    const { fields, model, text } = this.row;
    for (let field = 0; field <= fields.length; field++) {
      const here = this.paths[field];
      let least = Infinity;
      for (let shift = 0; shift < here.length; shift++) {
        const from = here[shift];
        if (!from || (field < fields.length && from.best > least + BEAM)) continue;
        least = Math.min(least, from.best);
        const column = this.excess > 0 ? field - shift : field + shift;
        if (field < fields.length && column < model.columns.length) {
          const cost = model.columns[column].cost(text.bytes, contentStart(fields[field]), contentEnd(fields[field]));
          this.extendPath(from, field + 1, shift, cost, undefined);
        }
        const isAtEnd = this.excess > 0 ? column === model.columns.length : field === fields.length;
        if (shift === this.goal || (this.goal > MAX_SHIFT && !isAtEnd)) continue;
        if (this.excess < 0) this.addFields(from, field, shift, column);
        else if (field < fields.length) this.removeFields(from, field, shift, column);
      }
    }
    return this.paths[fields.length][this.goal];
  }

  private extendPath(from: Paths, field: number, shift: number, cost: number, mistake: Mistake | undefined): void {
    const to = (this.paths[field][shift] ??= { best: Infinity, all: Infinity, mistakes: undefined });
    to.all = costOfEither(to.all, from.all + cost);
    if (from.best + cost >= to.best) return;
    to.best = from.best + cost;
    to.mistakes = mistake ? { mistake, earlier: from.mistakes } : from.mistakes;
  }

  private removeFields(from: Paths, field: number, shift: number, column: number): void {
    const { fields, model, text, mayHaveAddedColumn } = this.row;
    const room = this.goal - shift;
    const isAtEnd = column === model.columns.length;
    let count = 0;
    while (count <= room && field + count < fields.length && isBlank(text, fields[field + count])) count++;
    if (count > 0) {
      // Among consecutive blanks, it does not matter which are removed. So only the last ones are tried.
      const first = field + count === fields.length ? COSTS.trailingDelimiter : COSTS.doubledDelimiter;
      const cost = first + COSTS.furtherBlank * (count - 1);
      if (count <= room)
        this.extendPath(from, field + count, shift + count, cost, { kind: 'blank', field, column, count });
      return;
    }
    const asExtra = (isAtEnd ? COSTS.extraAtEnd : COSTS.extraInside) - (mayHaveAddedColumn ? COSTS.addedColumn : 0);
    const cost = asExtra + model.allColumns.cost(text.bytes, contentStart(fields[field]), contentEnd(fields[field]));
    this.extendPath(from, field + 1, shift + 1, cost, { kind: 'extra', field, column, count: 1 });
    if (isAtEnd || !isJoinable(fields[field])) return;
    for (count = 1; count <= room && isJoinable(fields[field + count]); count++) {
      if (isBlank(text, fields[field + count])) return;
      const join = joinOf(text, fields.slice(field, field + count + 1), model.columns[column]);
      const mistake: Mistake = { kind: 'joined', field, column, count, join: join.kind };
      this.extendPath(from, field + count + 1, shift + count, COSTS.joined + join.cost, mistake);
    }
  }

  private addFields(from: Paths, field: number, shift: number, column: number): void {
    const { fields, model, text } = this.row;
    const isAtEnd = field === fields.length;
    // Among consecutive blanks, it does not matter where one is inserted. So only the place after them is tried.
    if (!isAtEnd && isBlank(text, fields[field])) return;
    const { blank, value } = isAtEnd ? LEFT_OUT.atEnd : LEFT_OUT.inside;
    const blankShare = model.columns[column][isAtEnd ? 'blankShare' : 'innerBlankShare'];
    const cost = -Math.log(blank * blankShare + value * (1 - blankShare));
    this.extendPath(from, field, shift + 1, cost, { kind: 'missing', field, column, count: 1 });
    if (isAtEnd) return;
    for (const cut of cutsOf(text, fields[field], model.columns[column], model.columns[column + 1]))
      this.extendPath(from, field + 1, shift + 1, cut.cost, { kind: 'cut', field, column, count: 1, cut });
  }
}

/** Returns the mistakes that explain the row, from left to right. Undefined if no explanation is clearly the best. */
export function align(row: RaggedRow): Mistake[] | undefined {
  const paths = new Aligner(row).run();
  if (!paths) return undefined;
  let asOther: number = COSTS.other;
  for (const field of row.fields)
    asOther += row.model.allColumns.cost(row.text.bytes, contentStart(field), contentEnd(field));
  if (!(Math.exp(costOfEither(paths.all, asOther) - paths.best) >= MIN_SHARE)) return undefined;
  const mistakes: Mistake[] = [];
  for (let link = paths.mistakes; link; link = link.earlier) mistakes.unshift(link.mistake);
  return mistakes;
}

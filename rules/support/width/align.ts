// Lines up the fields of a ragged row with the columns.
//
// Take `7,Elm,,2024-03-10` under `id,tree,day`. One field has to go. The blank may be a doubled delimiter, the date a
// value too many, or `7,Elm` one value. Each such alignment costs what its fault costs, plus what its cells cost in the
// columns where they land. The search walks the row from the left, and keeps for each field and shift the cheapest way
// there and the sum of all ways. So it ends with the best alignment, and with its share of all the probability.
import { contentEnd, contentStart, type Field, type Text } from '../../../src/core/engine/rule/bytes';
import { type Cut, cutsOf } from './cuts';
import { isJoinable, type JoinKind, joinOf } from './joins';
import { either, type TableModel } from './table-model';

/** One fault: at which field it starts, the column that it is in or before, and how many fields it gains or loses. */
export type Slip = { field: number; column: number; count: number } & (
  { kind: 'blank' | 'extra' | 'missing' } | { kind: 'joined'; join: JoinKind } | { kind: 'cut'; cut: Cut }
);

/** From how often people make each fault. A cost of 2.3 is one in ten. */
const COSTS = {
  trailingDelimiter: 1.6,
  doubledDelimiter: 4,
  /** For each blank after the first. */
  furtherBlank: 0.5,
  joined: 2.3,
  /** A value that no column is there for. No repair drops one, but it is a rival of those that keep it. */
  extraAtEnd: 3.5,
  extraInside: 6,
  /** What is taken off those two where the whole file shows that a column was added. */
  addedColumn: 3.5,
  /** The line is no row of this table, or has a fault of another kind. */
  other: 8.5,
} as const;

/** How probable it is that a field is left out when it is blank, and when it has a value. */
const LEFT_OUT = { atEnd: { blank: 0.6, value: 0.03 }, inside: { blank: 0.05, value: 0.012 } } as const;

/** An alignment with less than this share of the probability is a tie. */
const MIN_SHARE = 0.88;
/** A way that costs this much more than the cheapest to the same field is given up. */
const BEAM = 40;
/** In a row that is off by more fields than this, only a fault at its end is looked for. */
const MAX_SHIFT = 12;

/** The ways to one field at one shift. */
interface Ways {
  best: number;
  all: number;
  /** The slips of the best, the last first. */
  slips: { slip: Slip; earlier: Ways['slips'] } | undefined;
}

export interface RaggedRow {
  text: Text;
  fields: Field[];
  model: TableModel;
  /** The file has a block of rows as wide as this one. */
  mayHaveAddedColumn: boolean;
}

export function isBlank(text: Text, field: Field): boolean {
  return field.form === 'quoted' ? field.end - field.start === 2 : text.skipSpaces(field.start) >= field.end;
}

class Aligner {
  /** By field, and then by how many fields were gained or lost before it. */
  private readonly ways: (Ways | undefined)[][];
  private readonly excess: number;
  private readonly goal: number;

  constructor(private readonly row: RaggedRow) {
    this.excess = row.fields.length - row.model.columns.length;
    this.goal = Math.abs(this.excess);
    this.ways = [[{ best: 0, all: 0, slips: undefined }], ...row.fields.map(() => [])];
  }

  run(): Ways | undefined {
    const { fields, model, text } = this.row;
    for (let field = 0; field <= fields.length; field++) {
      const here = this.ways[field];
      let least = Infinity;
      for (let shift = 0; shift < here.length; shift++) {
        const from = here[shift];
        if (!from || (field < fields.length && from.best > least + BEAM)) continue;
        least = Math.min(least, from.best);
        const column = this.excess > 0 ? field - shift : field + shift;
        if (field < fields.length && column < model.columns.length) {
          const cost = model.columns[column].cost(text.bytes, contentStart(fields[field]), contentEnd(fields[field]));
          this.reach(from, field + 1, shift, cost, undefined);
        }
        const isAtEnd = this.excess > 0 ? column === model.columns.length : field === fields.length;
        if (shift === this.goal || (this.goal > MAX_SHIFT && !isAtEnd)) continue;
        if (this.excess < 0) this.gainFields(from, field, shift, column);
        else if (field < fields.length) this.loseFields(from, field, shift, column);
      }
    }
    return this.ways[fields.length][this.goal];
  }

  private reach(from: Ways, field: number, shift: number, cost: number, slip: Slip | undefined): void {
    const to = (this.ways[field][shift] ??= { best: Infinity, all: Infinity, slips: undefined });
    to.all = either(to.all, from.all + cost);
    if (from.best + cost >= to.best) return;
    to.best = from.best + cost;
    to.slips = slip ? { slip, earlier: from.slips } : from.slips;
  }

  private loseFields(from: Ways, field: number, shift: number, column: number): void {
    const { fields, model, text, mayHaveAddedColumn } = this.row;
    const room = this.goal - shift;
    const isAtEnd = column === model.columns.length;
    let count = 0;
    while (count <= room && field + count < fields.length && isBlank(text, fields[field + count])) count++;
    if (count > 0) {
      // Any blanks of a run give the same row when they go, so only the last ones are tried.
      const first = field + count === fields.length ? COSTS.trailingDelimiter : COSTS.doubledDelimiter;
      const cost = first + COSTS.furtherBlank * (count - 1);
      if (count <= room) this.reach(from, field + count, shift + count, cost, { kind: 'blank', field, column, count });
      return;
    }
    const asExtra = (isAtEnd ? COSTS.extraAtEnd : COSTS.extraInside) - (mayHaveAddedColumn ? COSTS.addedColumn : 0);
    const cost = asExtra + model.anywhere.cost(text.bytes, contentStart(fields[field]), contentEnd(fields[field]));
    this.reach(from, field + 1, shift + 1, cost, { kind: 'extra', field, column, count: 1 });
    if (isAtEnd || !isJoinable(fields[field])) return;
    for (count = 1; count <= room && isJoinable(fields[field + count]); count++) {
      if (isBlank(text, fields[field + count])) return;
      const join = joinOf(text, fields.slice(field, field + count + 1), model.columns[column]);
      const slip: Slip = { kind: 'joined', field, column, count, join: join.kind };
      this.reach(from, field + count + 1, shift + count, COSTS.joined + join.cost, slip);
    }
  }

  private gainFields(from: Ways, field: number, shift: number, column: number): void {
    const { fields, model, text } = this.row;
    const isAtEnd = field === fields.length;
    // A new blank gives the same row anywhere in a run of blanks, so only the end of the run is tried.
    if (!isAtEnd && isBlank(text, fields[field])) return;
    const { blank, value } = isAtEnd ? LEFT_OUT.atEnd : LEFT_OUT.inside;
    const blankShare = model.columns[column][isAtEnd ? 'blankShare' : 'innerBlankShare'];
    const cost = -Math.log(blank * blankShare + value * (1 - blankShare));
    this.reach(from, field, shift + 1, cost, { kind: 'missing', field, column, count: 1 });
    if (isAtEnd) return;
    for (const cut of cutsOf(text, fields[field], model.columns[column], model.columns[column + 1]))
      this.reach(from, field + 1, shift + 1, cut.cost, { kind: 'cut', field, column, count: 1, cut });
  }
}

/** The faults that explain the row, from the left. Undefined when no explanation stands out. */
export function align(row: RaggedRow): Slip[] | undefined {
  const ways = new Aligner(row).run();
  if (!ways) return undefined;
  let asOther: number = COSTS.other;
  for (const field of row.fields)
    asOther += row.model.anywhere.cost(row.text.bytes, contentStart(field), contentEnd(field));
  if (!(Math.exp(either(ways.all, asOther) - ways.best) >= MIN_SHARE)) return undefined;
  const slips: Slip[] = [];
  for (let link = ways.slips; link; link = link.earlier) slips.unshift(link.slip);
  return slips;
}

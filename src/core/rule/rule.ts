// The rule interface, as far as it is promised to plugins. built-in.ts adds what only the built-in rules need.
import type { Level } from '../model/settings';

/** Some consecutive rows of a file. They are gone once the listener returns. */
export interface Rows {
  /** The rows are numbered from 0 up to this. */
  readonly count: number;
  /** A cell's text. Undefined where the row holds no data, and where the cell is damaged or has an error already. */
  value(row: number, field: number): string | undefined;
  /** The physical line on which a row starts. */
  line(row: number): number;
}

/** A row of the current `Rows`, and a field of it, counted from 0. With no row: the file as a whole. */
export interface Place {
  row?: number;
  field?: number;
}

export interface Description {
  message: string;
  help?: string;
}

export interface RuleContext {
  readonly path: string;
  /** The label of the dataset that covers the file. */
  readonly dataset: string | null;
  /** The column names, or "1", "2" and so on when there is no header. */
  readonly names: readonly string[];
  report(place: Place, description: Description): void;
}

export interface RuleListeners {
  /** The header is at this row. */
  header?(row: number): void;
  rows?(rows: Rows): void;
  end?(): void;
}

export interface Rule {
  id: string;
  /** Holds unless the config sets another. */
  level: Level;
  /** One line on what it reports. */
  summary: string;
  /** Called each time that a file is read, which can be more than once a run. */
  create(context: RuleContext): RuleListeners;
}

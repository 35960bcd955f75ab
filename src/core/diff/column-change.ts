import { CAUSES } from './cells/causes';
import { outnumbersEdits, sparedFew, type Unchanged } from './cells/evidence';
import type { Cause, Explanation } from './cells/explain';
import { type CauseCount, fits, Tallies, type Tally } from './cells/tallies';
import type { ColumnPair } from './match/columns';

/** What happened to one column in the rows that both versions have. */
export class ColumnChange {
  /** The number of cells whose text differs. */
  different = 0;
  /** The causes that the column as a whole confirms, the worst first. */
  confirmed: CauseCount[] = [];
  /** The other cells that only have another format. */
  reformatted: CauseCount[] = [];
  private readonly tallies = new Tallies();

  /** A new line separator of the file explains new line breaks inside its values, so those are then no finding. */
  constructor(
    readonly fields: ColumnPair,
    private readonly hasOtherLineSeparator: boolean,
  ) {}

  add(before: string, after: string, explanation: Explanation | undefined): void {
    this.different++;
    if (explanation) this.tallies.add(before, after, explanation);
  }

  /**
   * Call this after the last `add`. Without `unchanged`, it confirms no cause. `inFile` has the causes that columns of the
   * file have confirmed by themselves. For those, fewer cells are enough evidence.
   */
  judge(unchanged: (() => Unchanged) | undefined, inFile: ReadonlySet<Cause> = new Set()): void {
    const candidates = (Object.keys(CAUSES) as Cause[]).flatMap((cause) => this.tallies.of(cause) ?? []);
    const isConfirmed = (tally: Tally): boolean =>
      unchanged !== undefined &&
      (tally.cause !== 'line-breaks' || !this.hasOtherLineSeparator) &&
      outnumbersEdits(tally, candidates, this.different, inFile) &&
      sparedFew(tally, unchanged(), inFile);
    this.confirmed = candidates.filter(isConfirmed);
    this.reformatted = candidates.filter(
      (tally) => !this.confirmed.includes(tally) && CAUSES[tally.cause].changes === 'format',
    );
  }

  /** True if every cell that may have been only rewritten turned out to be so. */
  get confirmsAllRewrites(): boolean {
    return this.tallies.all.every(
      (tally) => CAUSES[tally.cause].changes === 'value' || this.causeOf(tally) === tally.cause,
    );
  }

  /** Returns the cause of a cell's change, if the column confirms it or only the format changed. */
  causeOf(cell: Explanation | undefined): Cause | undefined {
    if (this.confirmed[0]?.cause === 'moved') return 'moved';
    const isCause = (other: CauseCount): boolean => cell !== undefined && fits(cell, other);
    return (this.confirmed.find(isCause) ?? this.reformatted.find(isCause))?.cause;
  }
}

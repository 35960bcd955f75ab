import type { Batch } from '../read/parse/scan/batch';

/** A running hash of all cells in a file's header and rows. Broken rows count with their recovered cells. */
export class CellDigest {
  private low = 0x811c9dc5 | 0;
  private high = 0x2545f491;
  private rows = 0;

  get value(): string {
    return `${this.rows} ${this.low} ${this.high}`;
  }

  /** `changed` maps each row that a fix changes to the cells that the row should have afterwards. */
  addBatch(batch: Batch, changed?: ReadonlyMap<number, readonly string[]>): void {
    for (let row = 0; row < batch.count; row++) {
      const entry = batch.entries[row];
      if (entry?.role === 'other') continue;
      const cells = changed?.get(row);
      if (entry || cells || batch.hasBadBytes) for (const cell of cells ?? batch.cells(row)) this.addText(cell);
      else for (let field = 0; field < batch.width; field++) this.addCell(batch, row, field);
      this.rows++;
      this.mix(-2);
    }
  }

  private addCell(batch: Batch, row: number, field: number): void {
    const { bytes, syntax } = batch.text;
    const [start, end] = [batch.cellStart(row, field), batch.cellEnd(row, field)];
    const isQuoted = batch.isQuoted(row, field);
    for (let at = start; at < end; at++) {
      const isEscape =
        isQuoted && bytes[at] === syntax.escape && (bytes[at + 1] === syntax.quote || bytes[at + 1] === syntax.escape);
      this.mix(bytes[isEscape ? ++at : at]);
    }
    this.mix(-1);
  }

  private addText(cell: string): void {
    const bytes = Buffer.from(cell);
    for (let at = 0; at < bytes.length; at++) this.mix(bytes[at]);
    this.mix(-1);
  }

  private mix(value: number): void {
    this.low = Math.imul(this.low ^ value, 0x01000193);
    this.high = (Math.imul(this.high, 0x9e3779b1) + (this.low >>> 7) + value) | 0;
  }
}

/** Keeps the first and the last lines of a file, where rows from another source are most often added. */
export class EdgeLines {
  readonly first: Buffer[][] = [];
  /** In reverse order, so that both lists go from an end of the file towards its middle. */
  readonly last: Buffer[][] = [];

  constructor(private readonly linesPerEdge: number) {}

  add(line: Buffer[]): void {
    if (this.first.length < this.linesPerEdge) this.first.push(line);
    if (this.last.unshift(line) > this.linesPerEdge) this.last.pop();
  }
}

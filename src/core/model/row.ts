/** A data row, as `readRows` gives it. */
export interface Row {
  /** The line of the file on which the row starts. */
  line: number;
  cells: string[];
  /**
   * `sound`: the row has no error. `recovered`: it has errors, and `cells` are the values that its writer intended.
   * `broken`: the intended values are not known, and `cells` are what could be read.
   */
  status: 'sound' | 'recovered' | 'broken';
}

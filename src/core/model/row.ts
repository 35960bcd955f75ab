/** A data row, as `readRows` gives it. */
export interface Row {
  /** The physical line on which it starts. */
  line: number;
  cells: string[];
  /**
   * `sound`: it has no error. `recovered`: it has errors, and `cells` are what was meant. `broken`: what was meant is not
   * known, and `cells` are what could be read.
   */
  status: 'sound' | 'recovered' | 'broken';
}

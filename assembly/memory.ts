// The addresses of the arrays in the shared memory, which src/core/read/parse/scan/workspace.ts lays out. Offsets
// stored in the arrays are relative to `text`.
export let text: usize = 0;
export let starts: usize = 0;
export let ends: usize = 0;
export let lines: usize = 0;
export let bounds: usize = 0;
export let picks: usize = 0;
export let scratch: usize = 0;
export let separatorList: usize = 0;
export let numerators: usize = 0;
export let denominators: usize = 0;
/** Temporary space for the current column. `flags` has a byte per row; `spare` has a lookup table or the keys. */
export let flags: usize = 0;
export let spare: usize = 0;

/** The parameters have short names so that they do not shadow the globals. kernel.ts has their full names. */
export function setLayout(t: usize, s: usize, e: usize, l: usize, b: usize, p: usize, x: usize, f: usize): void {
  separatorList = f;
  text = t;
  starts = s;
  ends = e;
  lines = l;
  bounds = b;
  picks = p;
  scratch = x;
}

export function setCellLayout(numeratorsAt: usize, denominatorsAt: usize, flagsAt: usize, spareAt: usize): void {
  numerators = numeratorsAt;
  denominators = denominatorsAt;
  flags = flagsAt;
  spare = spareAt;
}

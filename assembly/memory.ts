// Addresses in the shared memory. src/core/read/parse/scan/workspace.ts lays it out; offsets in the arrays are relative to `text`.
export let text: usize = 0;
export let starts: usize = 0;
export let ends: usize = 0;
export let lines: usize = 0;
export let bounds: usize = 0;
export let picks: usize = 0;
export let scratch: usize = 0;
export let separatorList: usize = 0;
export let tops: usize = 0;
export let bottoms: usize = 0;
/** These hold what one column needs for the moment: a byte a row, and a table that was copied in, or its keys. */
export let flags: usize = 0;
export let spare: usize = 0;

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

export function setCellLayout(t: usize, b: usize, f: usize, s: usize): void {
  tops = t;
  bottoms = b;
  flags = f;
  spare = s;
}

// A prefilter skips the cells that are certainly valid. It writes the other rows to `picks` and returns their count. It
// may pick a valid cell, which the exact check then accepts. It must never skip an invalid cell.
import { denominators, bounds, picks, scratch, text, numerators } from './memory';

const LOWEST: usize = 384;
const SPANS: usize = 416;
/** 1, and then the powers of ten from 10^15 down, as doubles. */
const SCALES: usize = 1792;
/** The number of days above 28 in each month of a non-leap year, in two bits per month. */
const MONTH_LENGTHS: i32 = 0x3bbeecc;

export let width = 0;
export let count = 0;
/** Cells of this length are skipped: 0 if empty cells are valid, otherwise -1, which no cell has. */
let passingLength = 0;

export function setColumn(columns: i32, rows: i32, emptyPasses: bool): void {
  width = columns;
  count = rows;
  passingLength = emptyPasses ? 0 : -1;
}

/** Picks the cells that are not plain numbers. `decimal` is the byte of the decimal separator, or -1 for integers. */
export function prefilterNumbers(field: i32, decimal: i32): i32 {
  const base = text;
  let cell = bounds + <usize>field * 8;
  let picked = 0;
  for (let row = 0; row < count; row++, cell += <usize>width * 8) {
    const at = base + load<i32>(cell);
    const length = load<i32>(cell, 4) - load<i32>(cell);
    const nine = i8x16.splat(9);
    const zero = i8x16.splat(0x30);
    let nonDigits = i8x16.bitmask(i8x16.gt_u(i8x16.sub(v128.load(at), zero), nine));
    if (length > 16) nonDigits |= i8x16.bitmask(i8x16.gt_u(i8x16.sub(v128.load(at, 16), zero), nine)) << 16;
    const all = (1 << length) - 1;
    nonDigits &= all;
    const rest = nonDigits & ~(<i32>(load<u8>(at) == 0x2d));
    const isPlain =
      (<i32>(rest == 0)) | ((<i32>((rest & (rest - 1)) == 0)) & (<i32>(<i32>load<u8>(at + ctz(rest)) == decimal)));
    if (!(isPlain & (<i32>(length < 31)) & ((<i32>(nonDigits != all)) | (<i32>(length == passingLength)))))
      store<i32>(picks + 4 * picked++, row);
  }
  return picked;
}

/**
 * Reads each number as a fraction: -12.50 is -1250 / 100. Picks the cells that are not plain decimal numbers, or have
 * over 15 digits (a double may round those). Each column has its own part of `numerators` and `denominators`.
 */
export function readNumbers(field: i32, decimal: i32): i32 {
  const base = text;
  const lane = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  const mark = i8x16.splat(<i8>decimal);
  const hasMark = i8x16.splat(decimal < 0 ? 0 : -1);
  const zero = i8x16.splat(0x30);
  const nine = i8x16.splat(9);
  const byTen = i16x8.splat(0x0a01);
  const byHundred = i32x4.splat(0x00010064);
  const byTenThousand = i32x4.splat(0x00012710);
  let cell = bounds + <usize>field * 8;
  let picked = 0;
  for (let row = 0; row < count; row++, cell += <usize>width * 8) {
    const isNegative = <i32>(load<u8>(base + load<i32>(cell)) == 0x2d);
    const length = load<i32>(cell, 4) - load<i32>(cell) - isNegative;
    // The cell ends in the last lane, so each lane has a fixed power of ten once the decimal separator is removed.
    const bytes = v128.load(base + load<i32>(cell, 4) - 16);
    const inCell = i8x16.gt_s(lane, i8x16.splat(<i8>(15 - length)));
    const atMark = v128.and(v128.and(i8x16.eq(bytes, mark), hasMark), inCell);
    const digits = v128.and(i8x16.sub(bytes, zero), v128.andnot(inCell, atMark));
    const marks = i8x16.bitmask(atMark);
    const markAt = 31 - clz(marks);
    const closed = i8x16.swizzle(digits, i8x16.add(lane, i8x16.ge_s(i8x16.splat(<i8>markAt), lane)));
    const pairs = i16x8.shr_u(i16x8.mul(closed, byTen), 8);
    const fours = i32x4.dot_i16x8_s(pairs, byHundred);
    const eights = i32x4.dot_i16x8_s(i16x8.narrow_i32x4_u(fours, fours), byTenThousand);
    const value = <i64>i32x4.extract_lane(eights, 0) * 100_000_000 + <i64>i32x4.extract_lane(eights, 1);
    store<f64>(numerators + 8 * (field * count + row), <f64>(isNegative ? -value : value));
    store<f64>(denominators + 8 * (field * count + row), load<f64>(scratch + 8 * (markAt + 1), SCALES));

    const hasRoom = <i32>(<u32>(length - popcnt(marks) - 1) < 15);
    const isMarkInside = (<i32>((marks & (marks - 1)) == 0)) & (<i32>((marks & (0x8000 | (0x10000 >> length))) == 0));
    const areDigits = <i32>!v128.any_true(i8x16.sub_sat_u(digits, nine));
    if (!(hasRoom & isMarkInside & areDigits)) store<i32>(picks + 4 * picked++, row);
  }
  return picked;
}

/** Picks the cells that have the same length and hyphen position as "2-Sep" or "Sep-02". */
export function prefilterShortDates(field: i32): i32 {
  let cell = bounds + <usize>field * 8;
  let picked = 0;
  for (let row = 0; row < count; row++, cell += <usize>width * 8) {
    const length = load<i32>(cell, 4) - load<i32>(cell);
    if (length != 5 && length != 6) continue;
    const at = text + load<i32>(cell);
    if (load<u8>(at + length - 4) == 0x2d || load<u8>(at, 3) == 0x2d) store<i32>(picks + 4 * picked++, row);
  }
  return picked;
}

function twoDigits(at: usize): i32 {
  return <i32>load<u8>(at) * 10 + <i32>load<u8>(at, 1) - 0x30 * 11;
}

/**
 * Picks the cells that do not fit a date template. A cell fits if each byte is within its range in `scratch`, and the
 * month, day and hour at the given offsets are valid. An offset of -1 means that the date has no such part. If `yearAt`
 * is not -1, the year must also be from 1500 to 2099.
 */
export function prefilterDates(field: i32, size: i32, yearAt: i32, monthAt: i32, dayAt: i32, hourAt: i32): i32 {
  const base = text;
  const lowestA = v128.load(scratch, LOWEST);
  const lowestB = v128.load(scratch, LOWEST + 16);
  const spansA = v128.load(scratch, SPANS);
  const spansB = v128.load(scratch, SPANS + 16);
  let cell = bounds + <usize>field * 8;
  let picked = 0;
  for (let row = 0; row < count; row++, cell += <usize>width * 8) {
    const at = base + load<i32>(cell);
    const length = load<i32>(cell, 4) - load<i32>(cell);
    const overA = i8x16.sub_sat_u(i8x16.sub(v128.load(at), lowestA), spansA);
    const overB = i8x16.sub_sat_u(i8x16.sub(v128.load(at, 16), lowestB), spansB);
    const month = monthAt < 0 ? 1 : inline.always(twoDigits(at + monthAt));
    const day = dayAt < 0 ? 1 : inline.always(twoDigits(at + dayAt));
    const hour = hourAt < 0 ? 0 : inline.always(twoDigits(at + hourAt));
    const century = yearAt < 0 ? 20 : inline.always(twoDigits(at + yearAt));
    const days = 28 + ((MONTH_LENGTHS >> (month * 2)) & 3);
    const isValid = (<i32>(<u32>(month - 1) < 12)) & (<i32>(<u32>(day - 1) < <u32>days)) & (<i32>(hour < 24));
    const fits =
      isValid &
      (<i32>(<u32>(century - 15) < 6)) &
      (<i32>(length == size)) &
      (<i32>!v128.any_true(v128.or(overA, overB)));
    if (!(fits | (<i32>(length == passingLength)))) store<i32>(picks + 4 * picked++, row);
  }
  return picked;
}

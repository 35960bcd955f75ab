import { isLiteral, NullValues } from '../../contract/cells/literal';
import { type Column, isTemporal, itemsOf } from '../../contract/values/column';
import type { Batch } from '../../read/parse/scan/batch';
import { DateTraits } from './date-traits';
import { isShortNumber, numberTraitsIn } from './number-traits';
import { ValueTrait } from './traits';

/** Calls `visit` for each cell of the column that has some `ValueTrait`. It skips cells that have an error. */
export type TraitScanner = (batch: Batch, visit: (row: number, traits: number) => void) => void;

/** Returns undefined if no cell of the column can have a trait. */
export function traitScanner(column: Column): TraitScanner | undefined {
  const { field, type, form, normalize, readNumber, numberForm, options, trimsItems } = column;
  const dates = isTemporal(type) && !column.datatype ? new DateTraits(column) : undefined;
  const ofNumber = readNumber && numberTraitsIn(column);
  const splitsAndTrims = form.isList && trimsItems;
  if (!dates && !ofNumber && !normalize && !splitsAndTrims) return undefined;
  const nullValues = new NullValues(form);
  const usesBytes = !form.isList && !form.isRewritten && !numberForm;

  const ofText = (text: string): number => {
    const isRewritten =
      (normalize !== undefined && normalize(text) !== text) ||
      (splitsAndTrims && text.split(options.separator ?? '').some((item) => item !== item.trim()));
    let traits = isRewritten ? ValueTrait.rewritten : 0;
    for (const item of itemsOf(column, text))
      traits |= dates?.of(Buffer.from(item), 0, Buffer.byteLength(item)) ?? ofNumber?.(item) ?? 0;
    return traits;
  };
  const ofCell = (batch: Batch, row: number): number => {
    if (!batch.hasValue(row, field)) return batch.entries[row]?.problem === 'empty-row' ? ofText('') : 0;
    const { bytes } = batch.text;
    const start = batch.cellStart(row, field);
    const end = batch.cellEnd(row, field);
    if (usesBytes && ofNumber && isShortNumber(bytes, start, end)) return 0;
    if (usesBytes && dates && isLiteral(batch, start, end))
      return nullValues.has(bytes, start, end) ? 0 : dates.of(bytes, start, end);
    return ofText(batch.value(row, field) ?? '');
  };
  return (batch, visit) => {
    for (let row = 0; row < batch.count; row++) {
      const traits = ofCell(batch, row);
      if (traits !== 0) visit(row, traits);
    }
  };
}

const isPadding = (byte: number): boolean => byte === 0x20 || byte === 0x09;

/** True if the cell is a quoted value that starts or ends with a space or a tab. */
export function isPaddedInsideQuotes(batch: Batch, row: number, field: number): boolean {
  const { bytes } = batch.text;
  const [start, end] = [batch.cellStart(row, field), batch.cellEnd(row, field)];
  return start < end && (isPadding(bytes[start]) || isPadding(bytes[end - 1]));
}

/** True if `trim` removes spaces or tabs from around the field. */
export function isPaddedOutside(batch: Batch, row: number, field: number): boolean {
  const { start, end } = batch.span(row, field);
  const before = field === 0 ? batch.starts[row] : batch.span(row, field - 1).end;
  const { text } = batch;
  return (start > before && text.isSpace(start - 1)) || (end < batch.ends[row] && text.isSpace(end));
}

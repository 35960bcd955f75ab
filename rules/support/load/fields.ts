// Finds the valid fields that the reader's program would split or decode wrongly.
import { setting } from '../../../src/core/contract/values/advice';
import type {
  Batch,
  ByteContext,
  ByteFix,
  Details,
  FieldLimit,
  LoadLimits,
  Span,
} from '../../../src/core/engine/rule/bytes';
import {
  canRewrite,
  inQuotes,
  isPaddedInsideQuotes,
  isPaddedOutside,
  isWellFormedRow,
} from '../../../src/core/engine/rule/bytes';
import { strayCause } from '../common/stray-quotes';
import { isIntactRow } from './limits';

/** Returns the fix that writes the same value in quotes. */
function quotingFix(context: ByteContext, batch: Batch, span: Span, safe: boolean): ByteFix | undefined {
  const text = inQuotes(batch.value(span.row, span.field) ?? '', batch.text.syntax.options);
  if (text === undefined || !canRewrite(context, batch, span, text)) return undefined;
  return { safe, change: () => ({ edits: [{ start: span.start, end: span.end, text }] }) };
}

/** True if the quotes in an unquoted value can be nothing but part of it. */
function isSurelyText(batch: Batch, row: number, field: number): boolean {
  const value = batch.value(row, field) ?? '';
  const quote = batch.text.syntax.options.quote ?? '';
  // A lone quote at the end may have lost its partner, unless it follows a number. One after a backslash may be escaped.
  const endsAlone =
    value.endsWith(quote) && value.split(quote).length % 2 === 0 && !/[\d¼½¾] ?$/.test(value.slice(0, -1));
  return !endsAlone && !value.includes(`\\${quote}`) && !strayCause(batch, batch.fields(row)[field], field);
}

export function reportStrayQuotes(context: ByteContext, { program }: LoadLimits, batch: Batch): void {
  const { bytes, syntax } = batch.text;
  for (const row of batch.irregular) {
    const fields = batch.entries[row]?.fields ?? [];
    if (!isIntactRow(batch, row)) continue;
    const strays = [...fields.keys()].filter((field) => fields[field].form === 'stray' && batch.hasValue(row, field));
    const safe = isWellFormedRow(batch, row) && strays.every((field) => isSurelyText(batch, row, field));
    for (const field of strays) {
      const span = batch.span(row, field);
      // A cell has no value once its error is reported, and `describe` runs after that.
      const value = batch.value(row, field) ?? '';
      const describe = (): Details => {
        const quotes = value.split(syntax.options.quote ?? '').length - 1;
        const effect = quotes % 2 === 0 ? 'drops the quotes' : 'starts a quoted section at the quote';
        const isPadded = strayCause(batch, fields[field], field) === 'space-before';
        return {
          message: `${program} ${effect} in the unquoted value of ${context.columnLabel(field)}`,
          help: isPadded
            ? `remove the space before the quote, or set ${setting('trim', true)}`
            : `put the value in quotes, and escape the quote inside it; if the file quotes no value, set ${setting('quote', null)}`,
          meant: !isPadded,
        };
      };
      const place = { row, field, start: bytes.indexOf(syntax.quote, span.start), identity: 'quote' };
      context.report(place, describe, quotingFix(context, batch, span, safe));
    }
  }
}

/** Yields each intact data cell that contains a match of `sign`. */
function* cellsWith(batch: Batch, content: string, sign: RegExp): Generator<Span> {
  const origin = batch.starts[0];
  let [row, field] = [0, 0];
  sign.lastIndex = 0;
  for (let match = sign.exec(content); match; match = sign.exec(content)) {
    for (; origin + match.index >= batch.starts[row + 1]; field = 0) row++;
    const span = batch.spanAt(row, origin + match.index, field);
    field = Math.max(field, span.field);
    sign.lastIndex = Math.max(match.index + 1, span.end - origin);
    if (span.field >= 0 && span.field < batch.width && batch.hasValue(row, span.field)) yield span;
  }
}

export function reportFields(context: ByteContext, limits: FieldLimit[], batch: Batch): void {
  const content = limits.length > 0 ? batch.content.toString('latin1') : '';
  for (const limit of limits)
    for (const span of cellsWith(batch, content, limit.sign)) {
      const { row, field, start, end } = span;
      const problem = limit.problem({
        field,
        raw: batch.text.slice(start, end),
        value: batch.value(row, field) ?? '',
        isQuoted: batch.isQuoted(row, field),
        row: batch.text.slice(batch.starts[row], Math.min(batch.ends[row], batch.starts[row] + 8)),
      });
      if (!problem) continue;
      const details = { message: `the value of ${context.columnLabel(field)} ${problem.message}`, help: problem.help };
      context.report(
        { row, field },
        details,
        problem.isFixedByQuotes ? quotingFix(context, batch, span, true) : undefined,
      );
    }
}

/**
 * Returns a check for a program that trims a column after its quotes are gone. It can remove the spaces outside quotes
 * or keep those inside, but not both. The first of the two kinds in a column is allowed.
 */
export function paddingCheck(context: ByteContext, { program }: LoadLimits): (batch: Batch) => void {
  const first: ({ isInside: boolean; line: number } | undefined)[] = [];
  return (batch) => {
    for (let row = 0; row < batch.count; row++)
      for (let field = 0; field < batch.width; field++) {
        if (!batch.hasValue(row, field)) continue;
        const [isInside, isOutside] = [isPaddedInsideQuotes(batch, row, field), isPaddedOutside(batch, row, field)];
        if (!isInside && !isOutside) continue;
        const earlier = isInside && isOutside ? undefined : (first[field] ??= { isInside, line: batch.line(row) });
        if (earlier?.isInside === isInside) continue;
        const where = earlier ? ` (here and on line ${earlier.line})` : '';
        const message = `${context.columnLabel(field)} has spaces both inside and outside quotes${where}, and ${program} cannot trim only those outside`;
        context.report({ row, field }, { message, help: 'remove the spaces outside the quotes in this column' });
      }
  };
}

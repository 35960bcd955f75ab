// A config can turn an error into a warning, or turn its rule off. The file then passes, but still does not load.
import { quoted } from '../../../src/core/common/wording';
import { canonicalIn, itemsOf } from '../../../src/core/contract/values/column';
import { firstBadByte } from '../../../src/core/read/decode/utf8';
import type { Batch, ByteContext, Entry, FileFacts, LoadLimits } from '../../../src/core/engine/rule/bytes';
import { CR, isIntact, isUnquoted, LINE_ENDINGS } from '../../../src/core/engine/rule/bytes';

/** The rules whose errors keep a row from loading. */
const SYNTAX_RULES = [
  ...['limit', 'merge-conflict', 'encoding', 'bom', 'line-separator', 'split-record', 'unescaped-quote'],
  ...['unclosed-quote', 'delimiter', 'column-count', 'repeated-header'],
];
const TYPE_RULES = ['type', 'date-format'];

/** The loading code skips these lines, or another check looks at them. */
const HARMLESS: Entry['problem'][] = [undefined, 'preamble', 'footer', 'blank', 'empty-row'];

export function isAnyRelaxed({ settings, columns }: FileFacts, ids: string[]): boolean {
  const levels = [settings.rules, ...columns.map(({ options }) => options.rules ?? {})];
  return levels.some((rules) => ids.some((id) => (rules[id] ?? 'error') !== 'error'));
}

function hasOddEnding({ text }: Batch, { end, next }: Entry, { acceptsMixedEndings }: LoadLimits): boolean {
  const usual = LINE_ENDINGS[text.syntax.options.lineSeparator];
  const accepted = acceptsMixedEndings && usual !== '\r' ? ['\n', '\r\n'] : [usual];
  return next > end && !accepted.includes(text.slice(end, next));
}

function isBroken(batch: Batch, row: number, limits: LoadLimits): boolean {
  const { text, starts } = batch;
  const entry = batch.entries[row];
  if (batch.hasBadBytes && firstBadByte(text.bytes, starts[row], starts[row + 1]) >= 0) return true;
  if (!entry || entry.role === 'other') return !HARMLESS.includes(entry?.problem);
  const { fields, problem, certainty, start, end } = entry;
  const hasBareReturn = (from: number, to: number): boolean => text.bytes.subarray(from, to).includes(CR);
  return (
    !HARMLESS.includes(problem) ||
    certainty === 'tie' ||
    text.slice(start, start + 3) === '\ufeff' ||
    hasOddEnding(batch, entry, limits) ||
    fields.some(
      (field, index) =>
        !isIntact(field) || hasBareReturn(isUnquoted(field) ? field.start : field.end, fields[index + 1]?.start ?? end),
    )
  );
}

/** Returns a check for the faults of relaxed rules, or undefined if the config relaxes none that matters. */
export function relaxedCheck(context: ByteContext, limits: LoadLimits): ((batch: Batch) => void) | undefined {
  const { file } = context;
  const checksSyntax = isAnyRelaxed(file, SYNTAX_RULES);
  const typed = isAnyRelaxed(file, TYPE_RULES) ? file.columns.filter(({ type }) => type !== 'string') : [];
  if (!checksSyntax && typed.length === 0) return undefined;
  const help = 'the config allows this fault, but the load does not; repair it, or turn off the rule "load" too';
  return (batch) => {
    for (let row = 0; row < batch.count; row++) {
      if (batch.errorRows.has(row)) continue;
      if (checksSyntax && isBroken(batch, row, limits))
        context.report(
          { row },
          { message: `${limits.program} cannot load this broken row as it was meant`, help, meant: true },
        );
      for (const column of typed) {
        const cell = batch.value(row, column.field);
        const bad =
          cell === undefined
            ? undefined
            : itemsOf(column, cell).find((item) => canonicalIn(column, item) === undefined);
        if (bad === undefined) continue;
        const message = `${limits.program} cannot load ${quoted(bad)} in ${context.columnLabel(column.field)} with the type ${column.type}`;
        context.report({ row, field: column.field }, { message, help });
      }
    }
  };
}

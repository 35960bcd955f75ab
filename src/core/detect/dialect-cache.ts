// The files of a dataset mostly start alike, so what was worked out for one is kept for the next.
import type { Settings } from '../model/settings';
import { Records } from '../parse/sample/sample';
import { LF, type Syntax, type SyntaxOptions } from '../parse/strict/syntax';
import { startsWith, Text } from '../parse/strict/text';
import type { DialectOf } from './delimiter';
import type { FoundLayout } from './layout';

/** The top of a table: its dialect, in `text`, and its layout. */
export interface DetectedHeader {
  text: Text;
  layout: FoundLayout;
}

interface Precedent {
  /** The header's line, with its ending. */
  line: Buffer;
  syntax: Syntax;
  layout: FoundLayout;
}

const precedents = new WeakMap<Settings, Precedent>();

/** Only for a top that was told from its first line, and from the next two records being as wide. */
export function keepTop({ text, layout }: DetectedHeader, settings: Settings): void {
  const line = Buffer.from(text.bytes.subarray(0, layout.dataStart));
  if (line.indexOf(LF) === line.length - 1) precedents.set(settings, { line, syntax: text.syntax, layout });
}

function isSameDialect(a: SyntaxOptions, b: SyntaxOptions): boolean {
  return a.quote === b.quote && a.escape === b.escape && a.lineSeparator === b.lineSeparator;
}

/** What detection would find, where the text gives it the same evidence as the one that was kept. */
export function recallTop(bytes: Buffer, settings: Settings, dialectOf: DialectOf): DetectedHeader | undefined {
  const precedent = precedents.get(settings);
  if (!precedent || !startsWith(bytes, 0, precedent.line)) return undefined;
  const { syntax, layout } = precedent;
  if (!isSameDialect(dialectOf(syntax.options.delimiter), syntax.options)) return undefined;
  const text = new Text(bytes, syntax);
  const rows = new Records(text, layout.dataStart).first(2);
  return rows.every(({ fields }) => fields.length === layout.width) ? { text, layout } : undefined;
}

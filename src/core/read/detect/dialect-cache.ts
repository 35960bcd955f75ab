// Caches the detected dialect and layout, because the files of a dataset usually start with the same header.
import type { Settings } from '../../model/settings';
import { Records } from '../parse/sample/sample';
import { LF, type Syntax, type SyntaxOptions } from '../parse/strict/syntax';
import { startsWith, Text } from '../parse/strict/text';
import type { DialectOf } from './delimiter';
import type { FoundLayout } from './layout';

/** The result of detection at the top of a table: the dialect (in `text.syntax`) and the layout. */
export interface DetectedHeader {
  text: Text;
  layout: FoundLayout;
}

interface CachedHeader {
  /** The header line, including its line ending. */
  line: Buffer;
  syntax: Syntax;
  layout: FoundLayout;
}

function isSameDialect(a: SyntaxOptions, b: SyntaxOptions): boolean {
  return a.quote === b.quote && a.escape === b.escape && a.lineSeparator === b.lineSeparator;
}

export class DialectCache {
  private readonly bySettings = new Map<Settings, CachedHeader>();

  /** Caches a header. Call it only if detection used nothing but the first line and the widths of the next two rows. */
  set(settings: Settings, { text, layout }: DetectedHeader): void {
    const line = Buffer.from(text.bytes.subarray(0, layout.dataStart));
    if (line.indexOf(LF) === line.length - 1 && !settings.belowHeader)
      this.bySettings.set(settings, { line, syntax: text.syntax, layout });
  }

  /** Returns the cached result if this file has the same header line, quoting, line ending and first row widths. */
  get(settings: Settings, bytes: Buffer, dialectOf: DialectOf): DetectedHeader | undefined {
    const cached = this.bySettings.get(settings);
    if (!cached || !startsWith(bytes, 0, cached.line)) return undefined;
    const { syntax, layout } = cached;
    if (!isSameDialect(dialectOf(syntax.options.delimiter), syntax.options)) return undefined;
    const text = new Text(bytes, syntax);
    const rows = new Records(text, layout.dataStart).first(2);
    return rows.every(({ fields }) => fields.length === layout.width) ? { text, layout } : undefined;
  }
}

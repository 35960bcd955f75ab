// The files of a dataset mostly start alike, so what was worked out for one is kept for the next.
import type { Settings } from '../../model/settings';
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

interface CachedHeader {
  /** The header's line, with its ending. */
  line: Buffer;
  syntax: Syntax;
  layout: FoundLayout;
}

function isSameDialect(a: SyntaxOptions, b: SyntaxOptions): boolean {
  return a.quote === b.quote && a.escape === b.escape && a.lineSeparator === b.lineSeparator;
}

export class DialectCache {
  private readonly bySettings = new Map<Settings, CachedHeader>();

  /** Only for a header that was detected from its own line, and from the next two records being as wide. */
  set(settings: Settings, { text, layout }: DetectedHeader): void {
    const line = Buffer.from(text.bytes.subarray(0, layout.dataStart));
    if (line.indexOf(LF) === line.length - 1 && !settings.belowHeader)
      this.bySettings.set(settings, { line, syntax: text.syntax, layout });
  }

  /** What detection would find, where the text gives it the same evidence as the one that was kept. */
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

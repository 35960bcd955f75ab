import { fileURLToPath } from 'node:url';
import { TextDocumentContentChangeEvent, type TextDocumentItem } from 'vscode-languageserver';
import { attempt } from '../../core/common/errors';
import type { OpenText, Problem } from '../common/jobs';
import { Lines } from '../common/lines';

let opened = 0;

/** A buffer that the editor has open. */
export class Document {
  readonly uri: string;
  version: number;
  buffer: OpenText;
  /** Aborts the work on this version. */
  work = new AbortController();
  problems: Promise<Problem[]> = Promise.resolve([]);

  constructor({ uri, version, languageId, text }: TextDocumentItem, client: string | undefined) {
    [this.uri, this.version] = [uri, version];
    let file: string | undefined;
    attempt(() => void (file = fileURLToPath(uri)));
    // The protocol ends a line at a lone CR. Neovim does so only in a file that has no other line endings.
    const breaksAtCr = client !== 'Neovim' || (text.includes('\r') && !text.includes('\n'));
    this.buffer = { id: ++opened, file, isTable: /^[ct]sv\b/.test(languageId), text, breaksAtCr };
  }

  edit(changes: TextDocumentContentChangeEvent[], version: number): void {
    let { text } = this.buffer;
    let lines: Lines | undefined;
    let lowestEditedLine = Infinity;
    for (const change of changes) {
      if (!TextDocumentContentChangeEvent.isIncremental(change)) {
        [text, lines] = [change.text, undefined];
        continue;
      }
      const { start, end } = change.range;
      // "Replace all" sends thousands of changes from the bottom up, and those above an edit keep their offsets.
      if (!lines || end.line >= lowestEditedLine) lines = new Lines(text, this.buffer.breaksAtCr);
      text = text.slice(0, lines.offsetAt(start)) + change.text + text.slice(lines.offsetAt(end));
      lowestEditedLine = start.line;
    }
    this.buffer = { ...this.buffer, text };
    this.version = version;
  }
}

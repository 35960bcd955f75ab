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
  /** Aborts all work on this version. */
  work = new AbortController();
  /** Aborts its latest check, which a change on disk also makes stale. */
  checking = new AbortController();
  problems: Promise<Problem[]> = Promise.resolve([]);

  constructor({ uri, version, languageId, text }: TextDocumentItem, client: string | undefined) {
    [this.uri, this.version] = [uri, version];
    let file: string | undefined;
    attempt(() => void (file = fileURLToPath(uri)));
    // The protocol ends a line at a lone CR. Neovim does so only in a file that has no other line endings.
    const breaksAtCr = client !== 'Neovim' || (text.includes('\r') && !text.includes('\n'));
    this.buffer = { id: ++opened, file, isTable: /^[ct]sv\b/.test(languageId), text, breaksAtCr };
  }

  /** Those of the latest check, even when that starts while another is awaited. */
  async settledProblems(): Promise<Problem[]> {
    const awaited = this.problems;
    const problems = await awaited;
    return awaited === this.problems ? problems : this.settledProblems();
  }

  stopWork(): void {
    this.checking.abort();
    this.work.abort();
    this.work = new AbortController();
  }

  edit(changes: TextDocumentContentChangeEvent[], version: number): void {
    this.stopWork();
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

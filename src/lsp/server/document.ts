import { fileURLToPath } from 'node:url';
import { TextDocumentContentChangeEvent, type TextDocumentItem } from 'vscode-languageserver';
import { attempt } from '../../core/common/errors';
import type { EditorProblem, OpenText } from '../common/jobs';
import { TABLE_LANGUAGES } from '../common/languages';
import { Lines } from '../common/lines';

let opened = 0;

/** A buffer that the editor has open. */
export class Document {
  readonly uri: string;
  version: number;
  buffer: OpenText;
  /** Aborts the hover and "fix all" requests for this version of the text. */
  work = new AbortController();
  /** Aborts the latest check. It is separate from `work`, because a change on disk restarts only the check. */
  checking = new AbortController();
  problems: Promise<EditorProblem[]> = Promise.resolve([]);
  private lines: Lines;

  constructor({ uri, version, languageId, text }: TextDocumentItem, client: string | undefined) {
    [this.uri, this.version] = [uri, version];
    let file: string | undefined;
    attempt(() => void (file = fileURLToPath(uri)));
    // The protocol treats a lone CR as a line break, but Neovim does not.
    const breaksAtCr = client !== 'Neovim';
    this.lines = new Lines(text, breaksAtCr);
    // Neovim may show a file with only CR endings as one line or as many, and does not say which.
    const hasUnknownLines = !breaksAtCr && /\r[^\n]/.test(text) && !/\n./s.test(text);
    const isTable = TABLE_LANGUAGES.includes(languageId) || /^[ct]sv\b/.test(languageId);
    this.buffer = { id: ++opened, file, isTable, text, breaksAtCr, hasUnknownLines };
  }

  /** Returns the problems of the latest check. If a newer check starts during the wait, waits for that one too. */
  async settledProblems(): Promise<EditorProblem[]> {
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
    for (const change of changes) {
      if (TextDocumentContentChangeEvent.isIncremental(change)) this.lines.replace(change.range, change.text);
      else this.lines = new Lines(change.text, this.lines.breaksAtCr);
    }
    this.buffer = { ...this.buffer, text: this.lines.text };
    this.version = version;
  }
}

// A small editor, for the tests and the benchmark of the language server.
import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { pathToFileURL } from 'node:url';
import {
  createMessageConnection,
  type Diagnostic,
  type InitializeParams,
  type MessageConnection,
  type PublishDiagnosticsParams,
  type TextDocumentContentChangeEvent,
} from 'vscode-languageserver/node';

export class LspClient {
  readonly connection: MessageConnection;
  readonly published: PublishDiagnosticsParams[] = [];
  private readonly server: ChildProcessWithoutNullStreams;
  private readonly versions = new Map<string, number>();
  private listeners: { uri: string; resolve: (diagnostics: Diagnostic[]) => void }[] = [];

  constructor(
    args: string[],
    private readonly root: string,
  ) {
    this.server = spawn(process.execPath, args, { cwd: root });
    this.server.stderr.resume();
    this.connection = createMessageConnection(this.server.stdout, this.server.stdin);
    this.connection.onNotification('textDocument/publishDiagnostics', (params: PublishDiagnosticsParams) => {
      this.published.push(params);
      if (params.version !== this.versions.get(params.uri)) return;
      for (const { uri, resolve } of this.listeners) if (uri === params.uri) resolve(params.diagnostics);
      this.listeners = this.listeners.filter(({ uri }) => uri !== params.uri);
    });
    this.connection.listen();
  }

  async initialize(more: Partial<InitializeParams> = {}): Promise<this> {
    const rootUri = pathToFileURL(this.root).href;
    await this.connection.sendRequest('initialize', { processId: null, rootUri, capabilities: {}, ...more });
    return this;
  }

  uriOf(name: string): string {
    return name.startsWith('untitled:') ? name : pathToFileURL(`${this.root}/${name}`).href;
  }

  /** The next diagnostics that come for the buffer's latest version. */
  next(name: string): Promise<Diagnostic[]> {
    return new Promise((resolve) => this.listeners.push({ uri: this.uriOf(name), resolve }));
  }

  open(name: string, text: string, languageId = 'plaintext'): Promise<Diagnostic[]> {
    const uri = this.uriOf(name);
    this.versions.set(uri, 1);
    void this.connection.sendNotification('textDocument/didOpen', {
      textDocument: { uri, languageId, version: 1, text },
    });
    return this.next(name);
  }

  edit(name: string, ...contentChanges: TextDocumentContentChangeEvent[]): Promise<Diagnostic[]> {
    const uri = this.uriOf(name);
    const version = (this.versions.get(uri) ?? 0) + 1;
    this.versions.set(uri, version);
    void this.connection.sendNotification('textDocument/didChange', { textDocument: { uri, version }, contentChanges });
    return this.next(name);
  }

  /** Gives the server's exit code. */
  async close(): Promise<number | null> {
    const exited = new Promise<number | null>((resolve) => this.server.once('exit', resolve));
    await this.connection.sendRequest('shutdown');
    await this.connection.sendNotification('exit');
    this.connection.dispose();
    return exited;
  }
}

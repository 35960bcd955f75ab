// Tracks the open buffers of one editor, and answers its requests.
import { fileURLToPath } from 'node:url';
import {
  type CodeAction,
  type CodeActionParams,
  type Connection,
  type DidChangeTextDocumentParams,
  type Hover,
  type HoverParams,
  type InitializeParams,
  LSPErrorCodes,
  ResponseError,
  type TextDocumentItem,
  type TextEdit,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import { attempt, causeOf } from '../../core/common/errors';
import { visible } from '../../core/common/wording';
import { notice } from '../common/notice';
import { actionsFor } from './actions';
import { Checker } from './checker';
import { Document } from './document';

/** How often the server looks for changed files. It polls because not every editor reports changes on disk. */
const POLL_MS = 500;

interface DocumentVersion {
  uri: string;
  version: number;
}

function rootOf({ workspaceFolders, rootUri }: InitializeParams): string {
  let root = process.cwd();
  attempt(() => void (root = fileURLToPath(workspaceFolders?.[0]?.uri ?? rootUri ?? '')));
  return root;
}

export class Session {
  private readonly documents = new Map<string, Document>();
  private readonly checker: Checker;

  constructor(
    private readonly connection: Connection,
    private readonly client: InitializeParams,
    isUntrusted: boolean,
  ) {
    this.checker = new Checker({ root: rootOf(client), isUntrusted });
    setInterval(() => this.recheckIfDiskChanged(), POLL_MS).unref();
  }

  open(item: TextDocumentItem): void {
    this.documents.get(item.uri)?.stopWork();
    this.recheckIfDiskChanged();
    const document = new Document(item, this.client.clientInfo?.name);
    this.documents.set(item.uri, document);
    this.check(document);
  }

  change({ textDocument: { uri, version }, contentChanges }: DidChangeTextDocumentParams): void {
    const document = this.documents.get(uri);
    document?.edit(contentChanges, version);
    if (document) this.check(document);
  }

  close(uri: string): void {
    this.documents.get(uri)?.stopWork();
    this.documents.delete(uri);
    void this.connection.sendDiagnostics({ uri, diagnostics: [] });
  }

  recheckIfDiskChanged(): void {
    if (this.checker.hasDiskChanged()) for (const document of this.documents.values()) this.check(document);
  }

  async hover({ textDocument, position }: HoverParams): Promise<Hover | undefined> {
    const document = this.documents.get(textDocument.uri);
    if (!document) return undefined;
    // Errors are ignored here, because the diagnostics already say why a buffer cannot be read.
    return this.checker.ask({ kind: 'hover', position }, document.buffer, document.work.signal).catch(() => undefined);
  }

  async actions(params: CodeActionParams): Promise<CodeAction[]> {
    const document = this.documents.get(params.textDocument.uri);
    if (!document) return [];
    const data: DocumentVersion = { uri: document.uri, version: document.version };
    const actions = actionsFor(params, await document.settledProblems(), (edits) => this.editOf(data, edits));
    if (document.version !== data.version) return [];
    if (actions.every(({ edit }) => edit)) return actions;
    const { resolveSupport, dataSupport } = this.client.capabilities.textDocument?.codeAction ?? {};
    if (dataSupport && resolveSupport?.properties.includes('edit'))
      return actions.map((action) => (action.edit ? action : { ...action, data }));
    const edit = await this.fixAll(data).catch(() => undefined);
    return actions.map((action) => ({ edit, ...action })).filter((action) => action.edit);
  }

  async resolve(action: CodeAction): Promise<CodeAction> {
    return action.edit ? action : { ...action, edit: await this.fixAll(action.data as DocumentVersion) };
  }

  private async fixAll(asked: DocumentVersion): Promise<WorkspaceEdit> {
    const document = this.documents.get(asked.uri);
    const stale = new ResponseError(LSPErrorCodes.ContentModified, 'the file has changed since the fix was offered');
    if (document?.version !== asked.version) throw stale;
    const { signal } = document.work;
    const edits = await this.checker.ask({ kind: 'fixAll' }, document.buffer, signal).catch((error: unknown) => {
      throw signal.aborted ? stale : new ResponseError(LSPErrorCodes.RequestFailed, causeOf(error));
    });
    return this.editOf(asked, edits);
  }

  /** Adds the document's version if the editor supports that, so the edits are never applied to changed text. */
  private editOf(textDocument: DocumentVersion, edits: TextEdit[]): WorkspaceEdit {
    return this.client.capabilities.workspace?.workspaceEdit?.documentChanges
      ? { documentChanges: [{ textDocument, edits }] }
      : { changes: { [textDocument.uri]: edits } };
  }

  private check(document: Document): void {
    document.checking.abort();
    const { signal } = (document.checking = new AbortController());
    const { uri, version, buffer } = document;
    document.problems = this.checker
      .ask({ kind: 'check' }, buffer, signal)
      .catch((error: unknown) => (signal.aborted ? [] : [notice('error', `not checked: ${visible(causeOf(error))}`)]));
    void document.problems.then(async (problems) => {
      const diagnostics = problems.map(({ diagnostic }) => diagnostic);
      if (!signal.aborted) await this.connection.sendDiagnostics({ uri, version, diagnostics });
    });
  }
}
